#pragma once

#include <vector>

#include "space/layout/ground_plan.hpp"
#include "space/rooms/room.hpp"

namespace crescendo::space {

/// Puts a segment's rooms and corridors in their places. Gives lobbies to the rooms that turn out to need
/// them.
GroundPlan arrange(const Segment& segment, std::vector<RoomSpec>& specs, Seed seed);

/// The whole segment on one floor, or a floor for each node, where each link is a stub that ends in a
/// doorway.
Layout assemble(const GroundPlan& plan, const std::vector<RoomSpec>& specs, const std::vector<Room>& rooms,
                bool map_per_room);

}  // namespace crescendo::space
