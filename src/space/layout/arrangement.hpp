#pragma once

#include <vector>

#include "space/layout/room_spec.hpp"

namespace crescendo::space {

/// A segment's rooms and corridors in their places. The first boxes are the nodes' rooms; lobbies and
/// the alcoves of pads follow. An alcove is at the `b` end of its one edge.
struct Arrangement {
    Network network;
    GroundPlan plan;
    std::vector<int> owner;  ///< For each box, its node.
    int first_alcove = 0;

    bool leads_to_pad(const Edge& edge) const { return edge.b >= first_alcove; }
};

/// Gives lobbies to the rooms that turn out to need them.
Arrangement arrange(const Segment& segment, std::vector<RoomSpec>& room_specs, Seed seed);

/// The whole segment on one floor.
Layout assemble_floor(const Arrangement& arrangement, const std::vector<RoomSpec>& room_specs,
                      const std::vector<Room>& rooms);

/// A floor for each node, where each link is a stub that ends in a doorway.
Layout assemble_room_floors(const Arrangement& arrangement, const std::vector<RoomSpec>& room_specs,
                            const std::vector<Room>& rooms);

}  // namespace crescendo::space
