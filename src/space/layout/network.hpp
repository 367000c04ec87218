#pragma once

#include <memory>
#include <vector>

#include "base/random.hpp"
#include "space/floor.hpp"
#include "space/geometry.hpp"

namespace crescendo::space {

/// A room, a lobby or an alcove, as the rectangle that it needs.
struct Box {
    int w = 0;
    int h = 0;
    int node = 0;            ///< The room that it is, or belongs to.
    bool through = false;    ///< To be entered and left at the two ends of `w`. May be turned.
    bool is_alcove = false;  ///< It holds a pad, and is at the `b` end of its one edge.
    std::shared_ptr<const DrawnRoom> drawn;  ///< Fixes its size and its doors.

    /// A bit for each side of a drawn room that has a door.
    unsigned door_sides() const {
        unsigned sides = 0;
        for (const DrawnRoom::Door& door : drawn->doors) sides |= bit_of(door.side);
        return sides;
    }
};

/// A corridor to be.
struct Edge {
    int a = 0;
    int b = 0;
    int width = 3;
    int link = -1;       ///< None between a room and its lobby.
    bool gated = false;  ///< Its first leg from `a` is `gate_run` long or more.

    int other(int box) const { return box == a ? b : a; }
};

/// A connected graph to lay out. The first boxes are the nodes' rooms; lobbies and alcoves follow.
struct Network {
    /// Drawn trunk first and pressed together, or it would leave ever more rock between its branches.
    bool large = false;
    std::vector<Box> boxes;
    std::vector<Edge> edges;
};

/// Edges, by index, of a connected graph.
struct PlanarPart {
    std::vector<int> tree;      ///< They span the graph.
    std::vector<int> closing;   ///< They close cycles, and with `tree` need no crossing.
    std::vector<int> crossing;  ///< The rest; none if the graph is planar.
};

/// The first `fixed` edges come before the others: if they close no cycle, they are all in the tree.
PlanarPart planar_part(int nodes, const std::vector<Edge>& edges, int fixed, Seed seed);

/// One way to draw a planar graph without crossings.
struct Embedding {
    std::vector<std::vector<int>> around;  ///< The edges at each node, clockwise.
    std::vector<int> block_of;             ///< Each edge's biconnected component.
    int blocks = 0;
};

/// The ends of each tie come to share a face. A tie must lie within a block, and need no crossing.
Embedding embed(const Network& network, const std::vector<Edge>& ties, Seed seed);

}  // namespace crescendo::space
