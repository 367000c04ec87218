#pragma once

#include <climits>
#include <vector>

namespace crescendo::space {

/// Positions on a line, with least distances between them and weighted lengths to minimise.
/// The dual of this linear program is a minimum-cost flow, solved here by successive shortest
/// paths with the positions as potentials; a start near the answer keeps each search local.
class SpacingSolver {
public:
    /// Returns the new position's index.
    int add(int position);
    /// Keeps `high - low` at `distance` or more. The present positions must comply.
    void keep_apart(int low, int high, int distance);
    /// Adds `weight * (high - low)` to the cost.
    void pull_together(int low, int high, int weight);
    /// Adds `weight * |high - low - distance|` to the cost.
    void prefer(int low, int high, int distance, int weight);

    void solve();
    int operator[](int index) const { return nodes_[index].position; }

private:
    struct Node {
        int position;
        int supply = 0;  ///< What the cost falls by when the position rises by one.
        int first_arc = -1;
        int slack = INT_MAX;  ///< During a search, that of the best way here,
        int via = -1;         ///< and that way's last arc.
    };

    /// Arcs come in pairs, so arc `i ^ 1` is the reverse of arc `i`.
    struct Arc {
        int to;
        int distance;
        int capacity;
        int next;  ///< The next arc from the same node.
    };

    int find_sink(int source);

    std::vector<Node> nodes_;
    std::vector<Arc> arcs_;
    // Kept between searches, which are many and short.
    std::vector<int> touched_;
    std::vector<int> settled_;  ///< In order. Most arcs have no slack and skip the heap.
    std::vector<std::pair<int, int>> heap_;
};

}  // namespace crescendo::space
