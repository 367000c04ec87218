#pragma once

#include <vector>

#include "space/layout/lattice.hpp"
#include "space/layout/network.hpp"

namespace crescendo::space {

struct PlacedBox {
    Rect area;
    Point least;  ///< The size that it needs, as it is turned.
    int door_margin = 0;
    bool rigid = false;    ///< Its size and its doors' places may not change.
    bool upright = false;  ///< A through box that runs north and south.
};

/// Straight legs that run along the two axes in turn.
struct Corridor {
    int a = 0;
    int b = 0;
    Side side_a = Side::east;  ///< The side of box `a` that it leaves.
    Side side_b = Side::west;
    int width = 3;
    bool gated = false;     ///< Its first leg is `gate_run` long or more.
    std::vector<int> legs;  ///< From `a` on: a horizontal leg's first row, a vertical one's first column.

    bool runs_across(int leg) const { return is_horizontal(side_a) == (leg % 2 == 0); }
};

/// Boxes and corridors in the cells of a map, by their indices in the network.
struct GroundPlan {
    std::vector<PlacedBox> boxes;
    std::vector<Corridor> corridors;

    /// With the corners at both of its ends.
    Rect leg_area(const Corridor& corridor, int leg) const;
    /// The corridor's first row of cells outside box `a`, or outside `b`.
    Rect mouth(const Corridor& corridor, bool at_a) const;
    int length(const Corridor& corridor) const;
    Rect extent() const;
    void move(Point by);
};

/// Gives every lattice cell ample room.
GroundPlan spread_out(const Network& network, const Lattice& lattice);

/// Shortens the corridors as far as the boxes' sizes and the rock between them allow. A `large` plan is
/// also pressed in from its four sides, since short corridors alone let its branches stick out.
GroundPlan compact(GroundPlan plan, bool large);

}  // namespace crescendo::space
