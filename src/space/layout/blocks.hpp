#pragma once

#include <array>
#include <optional>
#include <vector>

#include "space/layout/network.hpp"

namespace crescendo::space {

/// An edge, walked away from one of its boxes.
struct Dart {
    int edge = 0;
    int from = 0;
};

/// A biconnected component: a lone edge, or cycles that share edges.
struct Block {
    Dart first;              ///< From the box that it hangs on, with the outer face on its left.
    int outer_face = -1;     ///< None for a lone edge.
    std::vector<int> boxes;  ///< Without the one that it hangs on.
    int weight = 0;          ///< Its boxes and all that hang on them.
};

/// A network as blocks that hang on each other, from a root that is in the largest unless it is given.
struct BlockTree {
    int root = 0;
    std::vector<Block> blocks;
    std::vector<std::vector<int>> hanging;  ///< The blocks on each box: cycles first, then the heaviest.
    std::vector<int> weight;                ///< Of each box: itself and all that hangs on it.
    std::vector<int> branch_weight;         ///< Of each edge's block.
    std::vector<std::vector<Dart>> faces;   ///< Each block's own, walked with the face on the left.
    /// For each edge, by its end (0 at `a`, 1 at `b`):
    std::vector<std::array<int, 2>> face_of;  ///< the face on the left when leaving that end;
    std::vector<std::array<int, 2>> before;   ///< its block's next edge anticlockwise at that end.
};

BlockTree block_tree(const Network& network, const Embedding& embedding, std::optional<int> root = {});

inline int end_of(const Network& network, Dart dart) {
    return network.edges[dart.edge].a == dart.from ? 0 : 1;
}

}  // namespace crescendo::space
