#pragma once

#include "flare/tiled/tiled_room.hpp"

namespace crescendo {

/// Warnings of the tilesets and tiles that designers' own rooms use and the mods lack.
std::vector<Fault> missing_tiles(const TiledRooms& rooms, const ModStack& mods);

}  // namespace crescendo
