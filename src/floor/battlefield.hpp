#pragma once

#include "combat/stations.hpp"
#include "flare/paint/tiled_rooms.hpp"
#include "space/floor.hpp"

// What a room is like to fight in.

namespace crescendo {

/// For each cell, the steps to it from where a hero arrives on the map, through any gate.
Grid<int> steps_from_arrival(const Floor& floor);

/// The room's size and shape.
Battlefield measure_room(const Floor& floor, const FloorRoom& room, const Grid<int>& steps);

Stations stations_of(const Floor& floor, const FloorRoom& room, const Grid<int>& steps);

/// Adds the enemies and the harmful events that a designer drew. Those that wait for a status may never come,
/// and are not counted.
void add_drawn_threats(const TiledRoom& drawn, const Bestiary& bestiary, Battlefield& field);

}  // namespace crescendo
