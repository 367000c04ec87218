#pragma once

#include <memory>
#include <vector>

#include "space/floor.hpp"

namespace crescendo::space {

/// A room or an alcove, as the rectangle that it needs.
struct Box {
    int w = 0;
    int h = 0;
    int door_margin = 2;   ///< Cells between a door and a corner, at least.
    bool through = false;  ///< To be entered and left at the two ends of `w`. May be turned.
    std::shared_ptr<const DrawnRoom> drawn;  ///< Fixes its size and its doors.

    /// The drawn door nearest to the middle of a side, if that side has any.
    const DrawnRoom::Door* door_on(Side side) const;
};

/// A corridor to be.
struct Edge {
    int a = 0;
    int b = 0;
    int width = 3;
    int link = -1;       ///< None between a room and its lobby.
    bool gated = false;  ///< Its first leg from `a` is long enough for a gate.

    int other(int box) const { return box == a ? b : a; }
};

/// A connected planar graph to lay out.
struct Network {
    /// Drawn trunk first and pressed together, or it would leave ever more rock between its branches.
    bool large = false;
    std::vector<Box> boxes;
    std::vector<Edge> edges;
};

}  // namespace crescendo::space
