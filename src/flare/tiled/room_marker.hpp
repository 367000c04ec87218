#pragma once

#include <optional>

#include "flare/tiled/flare_objects.hpp"
#include "space/floor.hpp"

namespace crescendo {

enum class Marker { door, spawn, chest, trap };

std::optional<Marker> marker_of(const TiledObject& object);

/// The part of `area` that lies in `bounds`.
Rect part_within(const Rect& area, const Rect& bounds);

/// Turns the map's objects into the room's doors and spots, and takes out of `own` those that have no place.
/// `corner` is the room's, in the map's cells. Throws InputError if it has no door, or no way between two.
void mark_room(DrawnRoom& room, TiledMap& map, std::vector<FlareObject>& own, Point corner,
               const Place& file);

}  // namespace crescendo
