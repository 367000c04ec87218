#pragma once

#include "flare/files/map_file.hpp"
#include "space/floor.hpp"

namespace crescendo {

/// Makes an obstacle of each cell of the room that touches its open floor at a corner, and has no other way
/// to it. FLARE lets a hero slip through such a corner by chance, and they may not get out again.
void block_nooks(const Floor& floor, const Rect& room, Grid<Tile>& collision);

}  // namespace crescendo
