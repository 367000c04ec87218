#pragma once

#include <vector>

#include "mission/mission.hpp"

namespace crescendo {

/// The nodes as a player would first come to them: depth first, honouring locks, with side rooms before the
/// shortest way to the exit. The exit is last.
std::vector<int> walking_order(const Segment& segment, int start);

/// The node that is the most links away from `start`, whatever the locks.
int farthest_node(const Segment& segment, int start);

}  // namespace crescendo
