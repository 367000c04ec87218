#pragma once

#include <vector>

#include "mission/mission.hpp"

namespace crescendo {

/// The nodes as a player would first come to them: depth first, honouring locks, with side rooms before the
/// shortest way to the exit. The exit is last.
std::vector<int> walking_order(const Segment& segment, int start);

/// The node that is the most links away from `start`, whatever the locks.
int farthest_node(const Segment& segment, int start);

/// For each node, the fewest secret doors between it and `start`.
std::vector<int> secrets_on_the_way(const Segment& segment, int start);

/// For each node of a segment in traversal order, whether it lies on the shortest way to the exit.
std::vector<bool> main_line(const Segment& segment);

/// The main line, and the ways to whatever its doors need: the rooms that a speeder enters.
std::vector<bool> needed_rooms(const Segment& segment);

}  // namespace crescendo
