#pragma once

#include <vector>

#include "mission/mission.hpp"

namespace crescendo {

/// For each node, whether it lies on the shortest way from the entrance to the exit.
std::vector<bool> main_line(const Segment& segment);

/// The main line, and the ways to whatever its doors need: the rooms that a speeder enters.
std::vector<bool> needed_rooms(const Segment& segment);

}  // namespace crescendo
