#include "run/plugin_mod.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "base/text.hpp"
#include "dungeon/mod_files.hpp"
#include "flare/events/health_ladder.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

// FLARE opens only files that exist. It reads a signal's own text only if the plugin is not there to answer.
constexpr const char* unanswered =
    "[event]\nmsg=Crescendo's plugin is not loaded. Quit, and start the game with: crescendo play\n";

fs::path floor_file(const PluginHome& home, FloorKey key) {
    return home.run_folder(key.run) /
           fmt::format("floor_{}{}.json", key.segment + 1, key.rebuilt ? "b" : "a");
}

void write_if_changed(const fs::path& path, const std::string& text) {
    std::error_code missing;
    if (fs::file_size(path, missing) != text.size() || read_bytes(path) != text) write_atomically(path, text);
}

void write_signal(const PluginHome& home, std::string_view kind, int number) {
    const fs::path path = home.mod / signal_path(kind, number);
    if (!fs::exists(path)) write_atomically(path, kind == "arrive" ? unanswered : "");
}

Sources::Snapshot own_files(Sources::Snapshot files) {
    std::erase_if(files,
                  [](const auto& entry) { return entry.second.path.starts_with(share_folder().string()); });
    return files;
}

StoredFloor stored_floor(const Design& design, const FloorOrder& order, const BuiltFloor& built) {
    const MapFile& map = built.stitched.maps.front();
    const SegmentDesign& segment = design.segments[order.index];
    StoredFloor floor{map.path,
                      {.segment = order.index,
                       .title = segment.title,
                       .theme = segment.theme.name,
                       .curve = order.planned.course.curve,
                       .shift = order.planned.course.shift,
                       .hero_level = order.hero.level,
                       .hero_class = order.hero.hero_class,
                       .trace = write_trace({order.planned.trace}),
                       .rooms = built.rooms},
                      order.planned};
    for (const Link& link : order.segment.links) {
        floor.facts.links.push_back({order.first_room + link.from, order.first_room + link.to});
    }
    for (const FoeFile& foe : built.stitched.foes) floor.foes.push_back(foe.text);
    for (int node = 0; const RoomFacts& room : built.rooms) {
        const Rect area{room.x, room.y, room.w, room.h};
        const auto is_trap = [&](const MapEvent& event) {
            return event.type == "trap" && area.overlaps(event.location);
        };
        if (std::ranges::any_of(map.events, is_trap)) floor.trapped.push_back(node);
        ++node;
    }
    return floor;
}

}  // namespace

std::string plugin_save_prefix(const Launch& launch) {
    return fmt::format("{}{}", plugin_mod_name, launch.bot ? "_bot" : "");
}

void write_plugin_mod(const PluginHome& home, const Launch& launch, const Design& design,
                      const ModStack& mods) {
    // It repeats, so that a run which could not begin, as on a full disk, is tried again.
    const MapEvent begin{.activate = "static",
                         .other = {{"cooldown", "3s"}, {"script", signal_path("begin")}}};
    ModFiles files = common_mod_files(design, mods, plugin_save_prefix(launch), begin);
    files["powers/powers.txt"] += ladder_powers();
    files["powers/trees/default.txt"] = ladder_tree();
    for (const std::string& path : ladder_signals()) files[path] = "";
    for (const char* kind : {"begin", "stairs"}) files[signal_path(kind)] = unanswered;
    for (const char* kind : {"tick", "checkpoint", "finish"}) files[signal_path(kind)] = "";
    for (int slot = 0; slot < enemy_slots; ++slot) {
        const std::string category = slot_category(slot);
        files[fmt::format("enemies/{}.txt", category)] =
            fmt::format("categories={}\nrarity=common\n", category);
    }
    for (const auto& [name, text] : files) write_if_changed(home.mod / name, text);
}

FloorKey FloorKey::of_number(int number) {
    return {number / 1000, number % 1000 / 2, number % 2 == 1};
}

int FloorKey::number() const {
    return run * 1000 + segment * 2 + int{rebuilt};
}

std::optional<int> run_of_map(std::string_view path) {
    constexpr std::string_view start = "maps/run";
    if (!path.starts_with(start)) return std::nullopt;
    return parse_integer(path.substr(start.size(), path.find('_') - start.size()));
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
                           .for_plugin = true,
                           .wiring = {.id = fmt::format("c{}", key.number()),
                                      .path = "maps/" + name,
                                      .title = design.segments[key.segment].title,
                                      .last = key.segment + 1 == std::ssize(design.segments),
                                      .arrival_signal = signal_path("arrive", key.number())}};
    const BuiltFloor built = build_floor(design, game_data, order, Seed(state.seed));
    StoredFloor floor = stored_floor(design, order, built);
    floor.facts.recipe =
        stored_text(FloorRecipe{state.launch.request, own_files(files), order.planned, hero});

    write_signal(home, "arrive", key.number());
    for (int node = 0; node < std::ssize(built.rooms); ++node) {
        for (const char* kind : {"room", "kill", "loot", "unlock"}) write_signal(home, kind, node);
    }
    write_atomically(home.mod / floor.map, write_map(built.stitched.maps.front()));
    write_stored(floor_file(home, key), floor);
    return floor;
}

StoredFloor read_floor(const PluginHome& home, FloorKey key) {
    return read_stored<StoredFloor>(floor_file(home, key));
}

}  // namespace crescendo
