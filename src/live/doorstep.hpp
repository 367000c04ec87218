#pragma once

#include <string>
#include <vector>

#include "flare/files/map_file.hpp"

namespace crescendo {

/// A hero who has played a floor as far as one room's door.
struct Doorstep {
    Point at;
    std::vector<std::string> statuses;
    std::vector<int> items;   ///< An id twice means two of it.
    std::vector<int> passed;  ///< The rooms that they have cleared, as indices.
};

/// Plays the map's events from its `hero_pos`, always going to the first of `rooms` that is within reach. It
/// does only what a player could, so the rest can be finished if the map passes check_maps. Throws
/// std::runtime_error if no way leads to the room.
Doorstep walk_to_room(const MapFile& map, const std::vector<Rect>& rooms, int room);

}  // namespace crescendo
