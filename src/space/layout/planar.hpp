#pragma once

#include <vector>

#include "base/random.hpp"
#include "space/layout/network.hpp"

namespace crescendo::space {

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
Embedding embed(int nodes, const std::vector<Edge>& edges, const std::vector<Edge>& ties, Seed seed);

}  // namespace crescendo::space
