#pragma once

#include <optional>
#include <vector>

#include "combat/encounter.hpp"
#include "space/floor.hpp"

namespace crescendo {

/// Where a foe stands, and the far end of its round if it has one.
struct Station {
    Point at;
    std::optional<Point> patrols_to;
};

/// For each cell, the steps to it from where a hero arrives on the map, through any gate.
Grid<int> steps_from_arrival(const Floor& floor);

/// Gives each foe one of the room's spawns, by its post. There must be enough of them.
std::vector<Station> choose_stations(const std::vector<Combatant>& foes, const Floor& floor,
                                     const FloorRoom& room, const Grid<int>& steps);

}  // namespace crescendo
