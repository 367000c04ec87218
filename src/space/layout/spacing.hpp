#pragma once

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
    int operator[](int index) const { return position_[index]; }

private:
    struct Arc {
        int low;
        int high;
        int distance;
        int flow = 0;
    };
    class Search;

    std::vector<int> position_;
    std::vector<int> supply_;  ///< What the cost falls by when that position rises by one.
    std::vector<Arc> arcs_;
};

}  // namespace crescendo::space
