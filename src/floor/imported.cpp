#include "floor/imported.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "flare/paint/tiled_rooms.hpp"
#include "floor/story_check.hpp"

namespace crescendo {
namespace {

void add_warnings(Design& design, const std::vector<Fault>& warnings) {
    design.warnings.insert(design.warnings.end(), warnings.begin(), warnings.end());
}

void add_rooms(Design& design, const GameData& game_data, TiledRooms rooms, const Sources& sources) {
    check_named_things({}, rooms, game_data);
    recognise_props(rooms);
    add_warnings(design, encoding_warnings(sources));
    for (auto& [name, room] : rooms) {
        add_warnings(design, room.warnings);
        design.rooms[name] = std::move(room);
    }
}

void check_node(const Node& node, const Place& place, const GameData& game_data) {
    try {
        const std::string& foes = node.terminal->foes;
        if (!foes.empty() && !(node.terminal->boss && game_data.packs.new_boss(foes) != nullptr))
            game_data.bestiary.require_category(foes, place);
        check_named_fixtures(*node.terminal, place, game_data.game);
    } catch (const InputError& error) {
        throw InputError(place, fmt::format("node {}: {}", node.name, error.fault().cause),
                         error.fault().mend);
    }
}

void warn_of_resting_foes(Design& design, const ImportedMission& mission) {
    Segment planned = mission.segment;
    plan_imported(design, planned, mission.has_difficulty);
    for (std::size_t index = 0; index < planned.nodes.size(); ++index) {
        const Node& node = planned.nodes[index];
        if (node.terminal->foes.empty() || node.terminal->boss || mission.has_difficulty[index] ||
            node.difficulty > 0)
            continue;
        design.warnings.push_back(
            {mission.places[index],
             fmt::format("node {} lies where the curve is 0, so it gets none of its foes", node.name),
             "give it a difficulty"});
    }
}

}  // namespace

Imported import_graph(Design design, const GameData& game_data, const SourceFile& file) {
    ImportedMission mission = read_mission_dot(file);
    if (const auto warning = encoding_warning(file)) design.warnings.push_back(*warning);
    add_warnings(design, mission.warnings);
    warn_of_resting_foes(design, mission);
    Sources sources;
    TiledRooms rooms;
    for (std::size_t index = 0; const Node& node : mission.segment.nodes) {
        const Place& place = mission.places[index++];
        check_node(node, place, game_data);
        const std::string& name = node.terminal->room;
        if (name.empty() || rooms.contains(name)) continue;
        // `mission --dot` names a room as the grammar does, wherever the graph is then saved.
        std::error_code missing;
        if (design.rooms.contains(name) && !fs::exists(fs::path(file.path).parent_path() / name, missing))
            continue;
        rooms[name] = read_tiled_room(sources.load("room", name, place), sources);
    }
    add_rooms(design, game_data, std::move(rooms), sources);
    return {std::move(design), std::move(mission)};
}

Imported import_lone_room(Design design, const GameData& game_data, const SourceFile& file) {
    ImportedMission mission = read_mission_dot({file.path, "digraph { start -> goal; start -> room }"});
    Sources sources;
    const std::string name = (fs::path(".") / file.path).generic_string();
    add_rooms(design, game_data, {{name, read_tiled_room(file, sources)}}, sources);
    for (std::size_t index = 0; Node& node : mission.segment.nodes) {
        mission.has_difficulty[index++] = true;
        if (node.terminal->role != Role::task) continue;
        constexpr double middling = 0.4;
        node.difficulty = middling;
        node.terminal =
            std::make_shared<const Terminal>(Terminal{.symbol = "room", .levels = {middling}, .room = name});
    }
    return {std::move(design), std::move(mission)};
}

}  // namespace crescendo
