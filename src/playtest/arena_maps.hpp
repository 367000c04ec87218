#pragma once

#include <string>
#include <vector>

#include "floor/wired_floor.hpp"

namespace crescendo {

/// One room of a floor, on a map of its own.
struct ArenaRoom {
    int node = 0;
    MapFile map;  ///< It has no path, and its ways out have no destination: see in_sequence.
    /// The hero has to walk through it as in a run, for its traps or its supplies. They leave any other as
    /// soon as its foes are dead.
    bool walked = false;
    double pause = 0;  ///< Seconds from then until they leave, in which their wounds go on hurting.
};

/// The floor's entrance, where the hero rests, and then each room with a difficulty. The hero starts in a
/// room's doorway, with full health but with the mana and potions that the room before left them. A room is
/// given up after two deaths, or if one try lasts two and a half minutes. The floor must be on one map.
std::vector<ArenaRoom> cut_into_rooms(const Game& game, const BuiltFloor& built, const WiredFloor& wired);

/// Of the map with this number in the arena's sequence.
std::string arena_path(std::size_t number);

/// It ends the bot's run.
MapFile last_map();

/// The room's map under this number, leading to the next.
MapFile in_sequence(const ArenaRoom& room, std::size_t number);

}  // namespace crescendo
