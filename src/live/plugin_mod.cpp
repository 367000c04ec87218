#include "live/plugin_mod.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>

#include "base/install.hpp"
#include "base/text.hpp"
#include "flare/events/health_ladder.hpp"
#include "flare/events/signal_scripts.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/hero_levels.hpp"
#include "floor/mod/mod_files.hpp"
#include "live/design_copy.hpp"
#include "live/logged_floor.hpp"
#include "live/plugin_wiring.hpp"

namespace crescendo {
namespace {

/// A floor's number has its run's in the thousands.
constexpr int floor_numbers_a_run = 1000;
static_assert(2 * max_endless_floors <= floor_numbers_a_run);

/// With a run's id, a status that its floors set.
constexpr std::string_view run_status = "crescendo_in_run";

/// FLARE opens only files that exist. It reads a signal's own text only if the plugin is not there to answer.
std::string unanswered_script(Signal signal, const Game& game) {
    const std::string complaint = fmt::format("[event]\nmsg={}\n", game.messages.at("no_plugin"));
    if (signal == Signal{SignalKind::begin}) return fmt::format("[event]\nintermap={}\n", unheard_map);
    const bool complains = signal.kind == SignalKind::begin || signal.kind == SignalKind::arrive ||
                           signal.kind == SignalKind::stairs;
    return complains ? complaint : bookkeeping_script(signal);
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

void write_if_changed(const fs::path& path, const std::string& text) {
    std::error_code missing;
    if (fs::file_size(path, missing) != text.size() || read_bytes(path) != text) write_atomically(path, text);
}

void write_signal(const PluginHome& home, Signal signal, const Game& game) {
    const fs::path path = home.mod / signal_path(signal);
    if (!fs::exists(path)) write_atomically(path, unanswered_script(signal, game));
}

StoredFloor stored_floor(const Design& design, const FloorOrder& order, const WiredFloor& built) {
    StoredFloor floor{.map = built.stitched.maps.front().path,
                      .facts = floor_facts(design, order.index, built, order.planned, order.hero),
                      .planned = order.planned,
                      .trapped = trapped_nodes(built),
                      .reserves = built.reserves};
    for (const FoeFile& foe : built.stitched.foes) floor.foes.push_back(foe.text);
    return floor;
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

    using enum SignalKind;
    std::vector<Signal> signals = {{begin, 0},   {begin, 1}, {echo},          {tick},
                                   {finish},     {death},    {relief},        {stairs},
                                   {checkpoint}, {leave},    entrance_signal, recall_signal};
    std::ranges::copy(ladder_rungs(), std::back_inserter(signals));
    for (const Signal signal : signals) {
        files[signal_path(signal)] = unanswered_script(signal, game_data.game);
        if (asks_the_way(signal)) files[destination_path(signal)] = fmt::format("map={}\n", unheard_map);
    }
    for (int slot = 0; slot < enemy_slots; ++slot) {
        const std::string category = slot_category(slot);
        files[fmt::format("enemies/{}.txt", category)] =
            fmt::format("categories={}\nrarity=common\n", category);
    }
    for (const auto& [name, text] : files) write_if_changed(home.mod / name, text);
    if (design.entrance) remove_old_entrances(home, files);
}

FloorKey FloorKey::of_number(int number) {
    return {number / floor_numbers_a_run, number % floor_numbers_a_run / 2, number % 2 == 1};
}

int FloorKey::number() const {
    return run * floor_numbers_a_run + segment * 2 + int{rebuilt};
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

StoredFloor write_floor(const PluginHome& home, const Design& design, const GameData& game_data,
                        const Sources::Snapshot& files, const RunState& state, FloorKey key,
                        const Hero& hero) {
    // FLARE keeps fog under a hash that is sure to tell names apart only if they differ within nine letters.
    const std::string name = fmt::format("run{}_{}{}", key.run, key.segment + 1, key.rebuilt ? "b" : "a");
    const FloorOrder order{.index = key.segment,
                           .segment = segment_of(design, state.plan, key.segment),
                           .planned = state.plan.segments[key.segment],
                           .first_room = state.plan.first_room(key.segment),
                           .hero = hero,
                           .paced = state.launch.adapt,
                           .most_foes = enemy_slots};
    const BuiltFloor rooms = build_floor(design, game_data, order, Seed(state.seed));
    // For the log. On a thread of its own, it does not keep the player waiting.
    std::future<std::string> packed =
        std::async(std::launch::async, [&] { return pack_live_floor(design, game_data, rooms); });
    WiredFloor built = wire_to_plugin(design, game_data, rooms, "maps/" + name, key.number());
    if (design.entrance) {
        built.stitched.maps.front().events.push_back(
            {.type = EventType::memory,
             .activate = "on_load",
             .set_status = {fmt::format("{}{}", run_status, key.run)}});
    }
    StoredFloor floor = stored_floor(design, order, built);
    describe_design(files, game_data, floor.facts);
    floor.facts.built = packed.get();

    write_signal(home, {SignalKind::arrive, key.number()}, game_data.game);
    for (int node = 0; node < std::ssize(built.rooms); ++node) {
        using enum SignalKind;
        for (const SignalKind kind : {room, kill, loot, unlock, stalemate})
            write_signal(home, {kind, node}, game_data.game);
    }
    for (const Reserve& reserve : built.reserves)
        write_signal(home, {SignalKind::reserve, reserve.call.signal}, game_data.game);
    write_atomically(home.mod / floor.map, write_map(built.stitched.maps.front()));
    write_stored(floor_file(home, key), floor);
    return floor;
}

void sync_floor(const PluginHome& home, FloorKey key, const StoredFloor& floor) {
    const fs::path map = home.mod / floor.map;
    // The plugin supplies a signal's text, so only its name need be on the disk.
    const fs::path signals = (home.mod / signal_path({SignalKind::arrive})).parent_path();
    for (const fs::path& path : {map, map.parent_path(), signals, floor_file(home, key)}) sync_to_disk(path);
}

StoredFloor read_floor(const PluginHome& home, FloorKey key) {
    return read_stored<StoredFloor>(floor_file(home, key));
}

}  // namespace crescendo
