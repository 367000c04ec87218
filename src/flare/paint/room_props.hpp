#pragma once

#include "flare/tiled/tiled_room.hpp"

namespace crescendo {

/// Fills in each room's `props` and `paved`, from what the shipped theme of its tileset uses those tiles for.
void recognise_props(TiledRooms& rooms);

}  // namespace crescendo
