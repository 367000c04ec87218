#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "space/rooms/fixture_rules.hpp"
#include "space/rooms/shape_rules.hpp"

namespace crescendo {

inline constexpr int max_floor_rooms = 5000;
inline constexpr int max_floor_links = 7500;

enum class GauntletGenome {
    patterns,  ///< For each slice, 6 bits choose a designed pattern and 3 change the floor.
    cells,     ///< 3 bits a cell.
};

struct GauntletStyle {
    GauntletGenome genome = GauntletGenome::patterns;
    /// Difficulty (0 to 1) at even steps from entrance to exit. A room's own difficulty scales it.
    std::vector<double> curve = {0.3, 0.8, 0.4, 1.0, 0.5};
};

struct FloorStyle {
    ShapeGrammar shapes;
    /// From 0, built halls, to 1, caves: of the first room and the last. Those between are blended.
    double natural_from = 0;
    double natural_to = 0;
    std::map<std::string, std::shared_ptr<const DrawnRoom>> drawn;  ///< By Terminal::room.
    GauntletStyle gauntlet;
    bool map_per_room = false;
    int stairs_down = 1;                ///< 0 where the dungeon ends, and 2 where the player has a choice.
    std::vector<FixtureRule> fixtures;  ///< For each need, a room takes the first that suits it.
};

struct Layout {
    std::vector<Floor> floors;  ///< One; with `map_per_room`, one for each node, in node order.
    std::vector<std::string> warnings;
    int corridor_length = 0;  ///< In cells, of all corridors together.
    int teleporters = 0;      ///< Links that became a pair of pads.
};

/// Gives every node a room and every link a corridor, or pads where corridors would have to cross.
/// Throws InputError beyond the limits, and for a tangle near them that would take too long to draw.
Layout lay_out(const Segment& segment, const FloorStyle& style, Seed seed);

}  // namespace crescendo
