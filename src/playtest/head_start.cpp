#include "playtest/head_start.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/hero_levels.hpp"
#include "floor/seasoned_hero.hpp"
#include "live/doorstep.hpp"
#include "live/run.hpp"

namespace crescendo {
namespace {

/// Set once the hero has been given what the rooms before held.
constexpr const char* head_start_status = "crescendo_head_start";

/// The first room of the floor that `wanted` names. `words` gains all that its rooms can be called.
std::optional<int> room_named(const std::string& wanted, const Design& design, const Plan& plan, int segment,
                              std::set<std::string>& words) {
    const Segment floor = segment_of(design, plan, segment);
    for (int room = plan.first_room(segment); const Node& node : floor.nodes) {
        for (const std::string_view word : node.terminal->words()) words.emplace(word);
        if (!node.terminal->stands_in_for.empty()) words.insert(node.terminal->stands_in_for);
        if (parse_integer(wanted) == room || words.contains(wanted)) return room;
        ++room;
    }
    return std::nullopt;
}

/// As the plugin will read it, from the settings that the game is about to start with.
GameData data_for_home(const GameHome& home, const Engine& engine, Controls controls, GameData game_data) {
    constexpr int usual_frame_rate = 60;
    home.prepare_settings(controls, Version::parse(engine.version));
    const KeyFile settings = ModStack({home.settings_folder(controls)}).read("settings.txt");
    const int frame_rate = parse_integer(last_value(settings, "max_fps")).value_or(0);
    return data_for_player(std::move(game_data), last_value(settings, "language", "en"),
                           frame_rate > 0 ? frame_rate : usual_frame_rate);
}

/// FLARE 1.15 loads the art of every foe that a map could spawn, which is most of the wait for a floor.
std::string without_spawns(std::string_view map, const std::vector<Rect>& rooms) {
    std::string text;
    for (const std::string_view line : split(map, '\n')) {
        Fields fields(line);
        const bool spawns = fields.text().starts_with("spawn=");
        const Point at = spawns ? fields.point() : Point{};
        if (!spawns || std::ranges::none_of(rooms, [&](const Rect& room) { return room.contains(at); }))
            text.append(line) += '\n';
    }
    return text;
}

/// Gives the cell to begin on. The floor's map gains an event that leaves it as the hero would have, and the
/// rooms that they skip become safe rooms in the log, so that no figure counts them.
Point skip_to_room(const PluginHome& home, FloorKey key, StoredFloor floor, std::optional<int> room) {
    const std::string text = read_bytes(home.mod / floor.map, fs::file_size(home.mod / floor.map));
    const MapFile map = read_map(parse_key_file(text, floor.map), floor.map);
    if (!room) return map.hero_pos;
    std::vector<RoomFacts>& rooms = floor.facts.rooms;
    std::vector<Rect> areas;
    for (const RoomFacts& one : rooms) areas.push_back({one.x, one.y, one.w, one.h});
    Doorstep doorstep = walk_to_room(map, areas, *room - rooms.front().room);
    doorstep.statuses.emplace_back(head_start_status);
    std::vector<Rect> passed;
    for (const int node : doorstep.passed) passed.push_back(areas[node]);
    // Last, so that it runs before the events that put opened doors and chests back as they were.
    write_atomically(home.mod / floor.map,
                     without_spawns(text, passed) + write_events({{.type = EventType::memory,
                                                                   .activate = "on_load",
                                                                   .requires_not_status = {head_start_status},
                                                                   .set_status = doorstep.statuses,
                                                                   .reward_item = doorstep.items}}));
    for (const int node : doorstep.passed) {
        RoomFacts& skipped = rooms[node];
        skipped.task = false;
        skipped.foes = skipped.chests = 0;
        skipped.enemies.clear();
    }
    store_floor(home, key, floor);
    return doorstep.at;
}

}  // namespace

StartPlace find_start(const Design& design, Seed seed, const StartRequest& request) {
    const int floors = static_cast<int>(design.segments.size());
    if (request.floor > floors) {
        throw InputError({"--floor"}, fmt::format("there is no floor {}", request.floor),
                         fmt::format("give one from 1 to {}", floors));
    }
    const int first = std::max(request.floor - 1, 0);
    const int end = request.floor > 0 ? request.floor : design.round_of(0).end;
    Plan plan;
    extend_plan(design, plan, first, {.curve = design.start}, seed);
    if (request.room.empty()) return {std::move(plan), {first}};
    std::set<std::string> words;
    for (int segment = first; segment < end; ++segment) {
        if (const auto room = room_named(request.room, design, plan, segment, words))
            return {std::move(plan), {segment, room}};
    }
    throw InputError(
        {"--room"},
        fmt::format("with seed {}, {} has no room \"{}\"", seed.value(),
                    request.floor > 0 ? fmt::format("floor {}", request.floor) : design.name, request.room),
        parse_integer(request.room) ? fmt::format("give one from {} to {}", plan.first_room(first),
                                                  plan.first_room(end - 1) + plan.segments[end - 1].rooms - 1)
                                    : suggest(request.room, {words.begin(), words.end()}));
}

fs::path trial_home(const fs::path& game_home) {
    return game_home / "trial";
}

void forget_runs(const GameHome& home) {
    const PluginHome plugin = plugin_home(home.folder());
    const PluginHome side_dungeon = plugin_home(home.folder(), {.campaign = true});
    for (const fs::path& old : {home.saves_folder(""), plugin.folder / "runs", plugin.folder / "logs",
                                plugin.switch_file(), plugin.mod / "maps", side_dungeon.mod / "maps"})
        fs::remove_all(old);
}

EngineOptions prepare_head_start(const GameHome& home, const Engine& engine, const HeadStartOrder& order,
                                 const Design& design, GameData game_data) {
    const auto [segment, room] = order.place.start;
    RunState state{.id = 1,
                   .seed = order.launch.seed.value_or(1),
                   .launch = order.launch,
                   .entered = true,
                   .reached = segment,
                   .steering = {.curve_choice = {.curve = design.start}},
                   .plan = order.place.plan};
    state.launch.head_start = order.place.start;
    const Controls controls = state.launch.bot ? Controls::standard : Controls::own;
    game_data = data_for_home(home, engine, controls, std::move(game_data));
    EngineOptions game = prepare_game(home, engine, state.launch, design, game_data);
    game.controls = controls;
    state.launch = plugin_home(home.folder()).launch();

    const int asked_level = state.launch.request.level;
    const int level = asked_level > 0 ? asked_level : planned_hero(design, game_data, segment).level;
    const int loot_level = segment == 0 || design.entrance ? level : usual_loot_level(level);
    SeasonedHeroes heroes(game_data);
    Hero hero = heroes.hero(order.hero_class, level, loot_level);

    const PluginHome plugin = plugin_home(home.folder(), state.launch);
    const FloorKey key{state.id, segment};
    const Point at = skip_to_room(
        plugin, key,
        write_floor(plugin, design, game_data, state.launch.files, state, key, [&] { return hero; }).get(),
        room);
    write_stored(plugin.design_file(state.id), state.launch.files);
    write_stored(plugin.state_file(state.id), state);
    std::string avatar = heroes.save(order.hero_class, level, loot_level, {key.map(), at});
    if (!state.launch.bot) avatar.replace(0, avatar.find('\n'), "name=" + hero.hero_class);
    game.slot = add_save(home, plugin_save_prefix(state.launch), avatar).position;
    return game;
}

}  // namespace crescendo
