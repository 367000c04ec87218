#pragma once

#include <vector>

#include "flare/paint/kept_floor.hpp"

namespace crescendo {

/// Fits a floor that was just read to its tiles, which a designer may have changed: blocks the nooks that
/// could trap a hero, drops the spawns that no hero could reach, and warns of locks with a way round. Throws
/// InputError if a room has no spawn left, or an event would put somebody on a blocked cell. `room_places` is
/// by node.
void settle_ground(KeptFloor& kept, const std::vector<Place>& room_places);

}  // namespace crescendo
