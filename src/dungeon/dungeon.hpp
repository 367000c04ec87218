#pragma once

#include <string>
#include <vector>

#include "combat/encounter.hpp"
#include "combat/roster.hpp"
#include "design/plan.hpp"
#include "dungeon/game_data.hpp"
#include "flare/events/stitch.hpp"
#include "player/events.hpp"

namespace crescendo {

/// A wave that the plugin sends only to a hero who is doing well.
struct Reserve {
    ReserveCall call;
    double difficulty = 0;
    std::vector<FoeFacts> enemies;
};

struct BuiltFloor {
    Segment segment;
    StitchedFloor stitched;
    std::vector<RoomFacts> rooms;  ///< In the order of the segment's nodes.
    std::vector<std::string> warnings;
    int corridor_length = 0;
    int teleporters = 0;
    std::vector<Encounter> encounters;  ///< By node. They point into the game data.
    std::vector<Reserve> reserves;
    std::vector<Fault> unmet;  ///< What was asked of its rooms, and is not in them.
};

struct FloorOrder {
    int index = 0;  ///< Of its segment in the design.
    Segment segment;
    PlannedSegment planned;
    int first_room = 0;
    Hero hero;
    bool map_per_room = false;
    bool paced = false;  ///< It gets the reserves and supplies that the design allows. Only if it is live.
    Wiring wiring;
    ItemNames renamed;             ///< Keys and relics that the designer named.
    std::optional<Roster> roster;  ///< If it is steered, the enemy files that the mod has so far.
};

/// Builds one floor: layout, encounters, tiles, events. What it returns can be finished.
BuiltFloor build_floor(const Design& design, const GameData& game_data, const FloorOrder& order, Seed seed);

/// What the log says of a floor, but for its recipe.
event::Floor floor_facts(const Design& design, int index, const BuiltFloor& built,
                         const PlannedSegment& planned, const Hero& hero);

/// Those whose rooms have traps.
std::vector<int> trapped_nodes(const BuiltFloor& built);

struct DungeonOptions {
    std::string name = "dungeon";  ///< Of the mod: lower-case letters, digits and underscores.
    bool map_per_room = false;
    std::string mission;     ///< A DOT file to build as one floor, in place of a searched mission.
    std::string hero_class;  ///< For whom the fights are fitted. Empty for the game's first class.
};

/// Of an exported floor's first map, without ".txt".
std::string export_path(const DungeonOptions& options, int index);

/// How a plan's floor is built when no plugin will run it.
FloorOrder export_order(const Design& design, const GameData& game_data, const DungeonOptions& options,
                        const Plan& plan, int index, Segment segment);

/// All floors, joined by stairs, to be played without the plugin.
struct Dungeon {
    Plan plan;
    std::vector<BuiltFloor> floors;
    std::map<std::string, std::vector<BuiltFloor>> class_floors;  ///< See for_every_class.
    std::vector<StitchedFloor> others;  ///< Crossroads, and the floors of the other curves.
    std::vector<std::string> warnings;  ///< See dungeon_warnings.
    ItemNames renamed;                  ///< See FloorOrder.
};

Dungeon build_dungeon(const Design& design, const GameData& game_data, const DungeonOptions& options,
                      Seed seed);
Dungeon build_dungeon(const Design& design, const GameData& game_data, const DungeonOptions& options,
                      Seed seed, Plan plan);

/// Fills in its `warnings`.
void gather_warnings(const Design& design, const GameData& game_data, Dungeon& dungeon);

}  // namespace crescendo
