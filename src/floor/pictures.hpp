#pragma once

#include <functional>

#include "floor/dungeon.hpp"
#include "picture/chart.hpp"
#include "picture/diagram.hpp"

// What the preview and the studio both draw. Rooms have the numbers of the log and the report.

namespace crescendo {

/// Each room is coloured by its difficulty, and says what it gives.
Diagram mission_diagram(const Segment& segment, int first_room = 0);

/// The target in force on each floor of a round, the planned rooms and the checkpoints, with one floor picked
/// out.
Chart plan_chart(const Design& design, const Plan& plan, int floor);

/// Numbers the rooms of one of a floor's maps, and marks its enemies. `pixel_of` places a cell.
void label_rooms(Canvas& canvas, const WiredFloor& floor, const MapFile& map,
                 const std::function<Xy(Xy)>& pixel_of);

}  // namespace crescendo
