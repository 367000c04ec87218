#pragma once

#include <string>
#include <vector>

#include "floor/wired_floor.hpp"

namespace crescendo {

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

/// Its stairs lead straight to the plan's next floor.
Wiring plain_wiring(const Design& design, const GameData& game_data, const DungeonOptions& options, int index,
                    bool last);

/// Builds and wires a floor that is met at one level alone.
WiredFloor plain_floor(const Design& design, const GameData& game_data, FloorOrder order,
                       const Wiring& wiring, Seed seed);

/// All floors, joined by stairs, to be played without the plugin.
struct Dungeon {
    Plan plan;
    std::vector<WiredFloor> floors;
    std::map<std::string, std::vector<WiredFloor>> class_floors;  ///< See for_every_class.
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
