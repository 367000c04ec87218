#include "live/plugin_mod.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <set>
#include <utility>

#include "base/install.hpp"
#include "base/text.hpp"
#include "flare/events/health_ladder.hpp"
#include "flare/events/questions.hpp"
#include "flare/events/signal_scripts.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/boons.hpp"
#include "floor/entrance_place.hpp"
#include "floor/hero_levels.hpp"
#include "floor/mod/mod_files.hpp"
#include "live/design_copy.hpp"
#include "live/logged_floor.hpp"

namespace crescendo {
namespace {

/// A floor's number has its run's in the thousands.
constexpr int floor_numbers_a_run = 1000;
static_assert(2 * max_endless_floors <= floor_numbers_a_run);

/// With a run's id, a status that its floors set.
constexpr std::string_view run_status = "crescendo_in_run";

std::string signal_text(Signal signal) {
    const bool asks =
        asks_the_way(signal) || signal.kind == SignalKind::arrive || signal.kind == SignalKind::reserve;
    return asks ? asking_text(signal_path(signal)) : logging_event(signal) + bookkeeping_script(signal);
}

/// It repeats, so that a run which could not begin, as on a full disk, is tried again.
MapEvent begin_event(int number) {
    return {.activate = "static",
            .other = {{"cooldown", "3s"}, {"script", signal_path({SignalKind::begin, number})}}};
}

fs::path floor_file(const PluginHome& home, FloorKey key) {
    return home.run_folder(key.run) /
           fmt::format("floor_{}{}.json", key.segment + 1, key.rebuilt ? "b" : "a");
}

/// As in Wiring. FLARE keeps fog under a hash that is sure to tell names apart only if they differ within
/// nine letters.
std::string floor_path(FloorKey key) {
    return fmt::format("maps/run{}_{}{}", key.run, key.segment + 1, key.rebuilt ? "b" : "a");
}

/// FLARE 1.15 reads a script only once, so each reserve of each floor asks through a signal of its own.
int first_reserve(FloorKey key) {
    constexpr int floor_numbers = 10'000'000;  // So that a reserve's number fits an int.
    return key.number() % floor_numbers * reserves_a_floor;
}

void write_if_changed(const fs::path& path, const std::string& text) {
    std::error_code missing;
    if (fs::file_size(path, missing) != text.size() || read_bytes(path) != text) write_atomically(path, text);
}

/// The events that only the plugin needs: one for each room entered, and for each kill that has none.
void add_reports(const StitchedFloor& floor, std::vector<MapEvent>& events) {
    std::vector<MapEvent> reports;
    std::set<std::string> reported;
    for (MapEvent& event : events) {
        if (event.type == EventType::kill) reported.insert(event.requires_status.front());
        if (event.type != EventType::room || !event.signal) continue;
        reports.push_back({.type = EventType::enter,
                           .location = event.location,
                           .requires_not_status = {room_status(event.signal->number)},
                           .signal = std::exchange(event.signal, std::nullopt)});
    }
    for (const FoeFile& foe : floor.foes) {
        if (reported.contains(foe.defeat)) continue;
        const std::string told = hash_proof(foe.defeat + "_told");
        reports.push_back(once_a_load({.type = EventType::kill,
                                       .activate = "static",
                                       .requires_status = {foe.defeat},
                                       .requires_not_status = {told},
                                       .set_status = {told},
                                       .signal = Signal{SignalKind::kill, foe.node}}));
    }
    events.insert(events.end(), reports.begin(), reports.end());
}

/// FLARE tells nobody where the hero is, so each column and each row has an event that fires under their
/// feet.
void add_position_reports(MapFile& map) {
    static_assert(tick_milliseconds / 1000.0 == route_step_seconds);
    const auto add = [&](const Rect& strip, Signal signal) {
        map.events.push_back({.type = EventType::enter,
                              .location = strip,
                              .other = {{"cooldown", fmt::format("{}ms", tick_milliseconds)}},
                              .signal = signal});
    };
    const Rect all = map.collision.bounds();
    for (int x = 0; x < all.w; ++x) add({x, 0, 1, all.h}, {SignalKind::column, x});
    for (int y = 0; y < all.h; ++y) add({0, y, all.w, 1}, {SignalKind::row, y});
}

/// FLARE runs a map's events from the last to the first, and the plugin must hear of the arrival first.
void add_coming_and_going(const Wiring& wiring, int number, std::vector<MapEvent>& events) {
    if (wiring.way_back) {
        events.push_back(
            {.type = EventType::arrival, .activate = "on_mapexit", .signal = Signal{SignalKind::leave}});
    } else {
        events.push_back({.type = EventType::memory, .activate = "on_mapexit", .set_status = {away_status}});
    }
    events.push_back({.type = EventType::arrival,
                      .activate = "on_load",
                      .unset_status = {plugin_status, away_status},
                      .signal = Signal{SignalKind::arrive, number}});
    events.push_back({.type = EventType::clock,
                      .activate = "static",
                      .other = {{"cooldown", fmt::format("{}ms", tick_milliseconds)}},
                      .signal = Signal{SignalKind::tick}});
}

/// Wires a floor so that its events tell the plugin what happens, its stairs ask the plugin the way, and its
/// enemies come from the slots.
WiredFloor wire_to_plugin(const Design& design, const GameData& game_data, const BuiltFloor& built,
                          FloorKey key, const std::vector<Way>& ways_on) {
    const int index = key.segment;
    const int number = key.number();
    Wiring wiring{.id = fmt::format("c{}", number),
                  .path = floor_path(key),
                  .title = design.segments[index].reached_by(built.order.planned.way).title,
                  .last = index + 1 == std::ssize(design.segments),
                  .way_back = way_back_of(design, game_data),
                  .foe_category = slot_category};
    for (const Way& way : ways_on)
        wiring.signs.push_back({way.stairs, way_label(design, game_data.game, index + 1, way)});
    WiredFloor floor = wire_floor(design, game_data, built, wiring);
    MapFile& map = floor.stitched.maps.front();
    add_reports(floor.stitched, map.events);
    add_position_reports(map);
    add_coming_and_going(wiring, number, map.events);
    if (wiring.way_back) {
        map.events.push_back({.type = EventType::memory,
                              .activate = "on_load",
                              .set_status = {fmt::format("{}{}", run_status, key.run)}});
    }

    for (Reserve& reserve : floor.reserves) reserve.call.signal += first_reserve(key);
    for (MapEvent& event : map.events) {
        if (!event.signal) continue;
        if (event.signal->kind == SignalKind::reserve) event.signal->number += first_reserve(key);
        // The plugin takes the keys in its answer.
        if (event.signal->kind == SignalKind::stairs) event.remove_item.clear();
        if (has_script(event.signal->kind)) {
            event.other.push_back({"script", signal_path(*event.signal)});
        } else {
            event.mapmod.push_back({Layer::collision, logged_cell(*event.signal)});
        }
    }
    for (MapEnemy& enemy : map.enemies) enemy.other.push_back({"requires_status", plugin_status});
    return floor;
}

/// Those that the map runs.
void write_signals(const PluginHome& home, std::string_view map) {
    constexpr std::string_view key = "\nscript=";
    std::set<std::string_view> scripts;
    for (std::size_t at = map.find(key); at != std::string_view::npos; at = map.find(key, at)) {
        at += key.size();
        scripts.insert(map.substr(at, map.find('\n', at) - at));
    }
    for (const std::string_view script : scripts) {
        if (const auto signal = signal_of_path(script))
            write_if_changed(home.mod / signal_path(*signal), signal_text(*signal));
    }
}

/// What the game reads if no plugin is there to answer.
void write_first_answers(const PluginHome& home, const Game& game) {
    const Signal begin = {SignalKind::begin};
    write_answer(home, signal_path(begin), fmt::format("[event]\nintermap={}\n", unheard_map));
    write_answer(home, signal_path({SignalKind::arrive}),
                 fmt::format("[event]\nmsg={}\n", game.messages.at("no_plugin")));
    write_answer(home, destination_path(begin), "");
    write_answer(home, slot_path(0), "");
}

/// Those that an earlier launch's design put on other maps.
void remove_old_entrances(const PluginHome& home, const ModFiles& files) {
    for (const std::string& map : ModStack({home.mod}).list("maps")) {
        if (!files.contains(map) && !run_of_map(map)) fs::remove(home.mod / map);
    }
}

}  // namespace

std::string plugin_mod_name(const Launch& launch) {
    return launch.campaign ? "crescendo_campaign" : "crescendo";
}

std::string plugin_save_prefix(const Launch& launch) {
    return fmt::format("{}{}", plugin_mod_name(launch), launch.bot ? "_bot" : "");
}

void write_plugin_mod(const PluginHome& home, const Launch& launch, const Design& design,
                      GameData game_data) {
    // Whatever the design, since a hero goes from run to run and FLARE reads its items only once.
    deepen(game_data);
    ModFiles files = common_mod_files(design, game_data, plugin_save_prefix(launch),
                                      {begin_event(design.entrance ? entrance_signal.number : 0)});
    files[unheard_map] = write_map({.tileset = tileset_path(design.segments.front().theme),
                                    .background = {1, 1},
                                    .object = {1, 1},
                                    .collision = {1, 1},
                                    .events = {begin_event(1)}});
    files["powers/powers.txt"] += ladder_powers(game_data.game.moves);
    files[recall_script] = fmt::format("[event]\nscript={}\n", signal_path(recall_signal));
    for (const std::string& tree : power_trees(game_data.mods)) {
        const fs::path own = game_data.mods.locate(tree);
        files[tree] = ladder_tree(own.empty() ? "" : read_bytes(own), game_data.game.moves);
    }
    add_to_trees(game_data, boon_cells(game_data.packs), files);

    using enum SignalKind;
    std::vector<Signal> signals = {{begin, 0},      {begin, 1},    {echo},       {tick},       {finish},
                                   {death},         {relief},      {stairs},     {checkpoint}, {leave},
                                   entrance_signal, recall_signal, ended_signal, {stairs, 1},  {stairs, 2}};
    std::ranges::copy(ladder_rungs(), std::back_inserter(signals));
    for (const Signal signal : signals) {
        files[signal_path(signal)] = signal_text(signal);
        if (asks_the_way(signal)) files[destination_path(signal)] = asking_text(destination_path(signal));
    }
    for (int slot = 0; slot < enemy_slots; ++slot) {
        files[slot_path(slot)] = fmt::format("categories={}\nrarity=common\n{}", slot_category(slot),
                                             asking_text(slot_path(slot)));
    }
    for (const char* screen : screen_files) {
        if (!game_data.mods.locate(screen).empty())
            files.try_emplace(screen, "APPEND\n").first->second += question_line(screen);
    }
    for (const auto& [name, text] : files) write_if_changed(home.mod / name, text);
    write_first_answers(home, game_data.game);
    if (design.entrance) remove_old_entrances(home, files);
}

void write_answer(const PluginHome& home, std::string_view question, std::string text) {
    const fs::path path = home.mod / answer_path(question);
    text += '\n';
    std::error_code missing;
    const std::size_t size = fs::file_size(path, missing);
    if (missing) return write_atomically(path, text);
    // In place, which is quick and needs no free space. A comment covers what is left of a longer answer.
    text.resize(std::max(size, text.size()), '#');
    if (!(std::ofstream(path, std::ios::in | std::ios::binary) << text << std::flush))
        throw std::runtime_error(path.generic_string() + " cannot be written");
}

void renew_signals(const PluginHome& home, std::string_view map) {
    std::error_code missing;
    const std::size_t size = fs::file_size(home.mod / map, missing);
    if (!missing) write_signals(home, read_bytes(home.mod / map, size));
}

FloorKey FloorKey::of_number(int number) {
    return {number / floor_numbers_a_run, number % floor_numbers_a_run / 2, number % 2 == 1};
}

int FloorKey::number() const {
    return run * floor_numbers_a_run + segment * 2 + int{rebuilt};
}

std::string FloorKey::map() const {
    return floor_path(*this) + ".txt";
}

std::optional<int> run_of_map(std::string_view path) {
    constexpr std::string_view start = "maps/run";
    if (!path.starts_with(start)) return std::nullopt;
    return parse_integer(path.substr(start.size(), path.find('_') - start.size()));
}

std::optional<int> run_of_hero(std::string_view avatar) {
    const std::string statuses = last_value(parse_key_file(avatar, "avatar.txt"), "campaign");
    std::optional<int> latest;
    for (const std::string_view status : split(statuses, ',')) {
        if (status.starts_with(run_status))
            latest = std::max(latest, parse_integer(status.substr(run_status.size())));
    }
    return latest;
}

std::vector<Way> ways_of_run(const Design& design, const RunState& state, int segment) {
    return state.launch.adapt ? ways_into(design, segment, Seed(state.seed)) : std::vector<Way>{};
}

std::future<StoredFloor> write_floor(const PluginHome& home, const Design& design, const GameData& game_data,
                                     const Sources::Snapshot& files, const RunState& state, FloorKey key,
                                     const std::function<Hero()>& hero) {
    const Seed seed(state.seed);
    FloorOrder order{.index = key.segment,
                     .segment = segment_of(design, state.plan, key.segment),
                     .planned = state.plan.segments[key.segment],
                     .first_room = state.plan.first_room(key.segment),
                     .paced = state.launch.adapt,
                     .most_foes = enemy_slots,
                     .boons = boons_on_offer(design, game_data, key.segment, seed, seed)};
    if (order.planned.way.stairs > 0) order.ways_in = {order.planned.way};
    // This reads the design's mods, and needs nothing of the floor.
    event::Floor described;
    std::future<void> describing =
        std::async(std::launch::async, [&] { describe_design(files, game_data, described); });
    BuiltFloor built = lay_out_floor(design, game_data, order, seed);
    const Hero& own = built.order.hero = hero();
    if (design.rewards.keep_edge > 0)
        built.order.edge = kept_edge(design, game_data, own, usual_peer(design, game_data, own));
    built.fights = choose_fights(design, game_data, built);
    const WiredFloor wired =
        wire_to_plugin(design, game_data, built, key, ways_of_run(design, state, key.segment + 1));
    describing.get();

    StoredFloor floor{.map = key.map(),
                      .facts = floor_facts(design, key.segment, wired, order.planned, built.order.hero),
                      .planned = order.planned,
                      .trapped = trapped_nodes(wired),
                      .reserves = wired.reserves,
                      .gifts = wired.stitched.gifts};
    for (const Boon* boon : order.boons)
        floor.boons.push_back({key.segment, boon->name, boon->title, edge_of_boon(game_data, built, *boon)});
    floor.facts.digest = described.digest;
    floor.facts.shipped = described.shipped;
    for (const FoeFile& foe : wired.stitched.foes) floor.foes.push_back(foe.text);
    store_floor(home, key, floor);
    for (const auto& [path, text] : wired.stitched.people) write_if_changed(home.mod / path, text);
    const std::string map = write_map(wired.stitched.maps.front());
    write_signals(home, map);
    // Last, so that the game never loads a map that cannot be played.
    write_atomically(home.mod / floor.map, map);

    const auto pack_for_log = [&, key](const BuiltFloor& rooms, StoredFloor stored) {
        try {
            stored.facts.built = pack_live_floor(design, game_data, rooms);
            store_floor(home, key, stored);
        } catch (const std::exception&) {
            // Play can go on without it.
        }
        return stored;
    };
    return std::async(std::launch::async, pack_for_log, std::move(built), std::move(floor));
}

bool copy_first_built_map(const PluginHome& home, FloorKey key) {
    std::error_code failure;
    fs::remove(home.mod / key.map(), failure);
    return fs::copy_file(home.mod / FloorKey{key.run, key.segment}.map(), home.mod / key.map(), failure);
}

void lead_away(const PluginHome& home, FloorKey key) {
    const fs::path map = home.mod / key.map();
    write_atomically(map,
                     read_bytes(map, fs::file_size(map)) + write_events({begin_event(ended_signal.number)}));
}

void sync_floor(const PluginHome& home, FloorKey key) {
    const fs::path map = home.mod / key.map();
    // The hero may be in its copy.
    if (!key.rebuilt) sync_to_disk(home.mod / FloorKey{key.run, key.segment, true}.map());
    for (const fs::path& path : {map, map.parent_path(), floor_file(home, key)}) sync_to_disk(path);
}

void store_floor(const PluginHome& home, FloorKey key, const StoredFloor& floor) {
    write_stored(floor_file(home, key), floor);
}

StoredFloor read_floor(const PluginHome& home, FloorKey key) {
    return read_stored<StoredFloor>(floor_file(home, key));
}

}  // namespace crescendo
