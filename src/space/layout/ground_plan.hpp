#pragma once

#include <optional>
#include <vector>

#include "space/layout/lattice.hpp"
#include "space/layout/network.hpp"

namespace crescendo::space {

/// Which box of a planar network lies beside which, and how each corridor turns.
struct Drawing {
    Network network;
    Lattice lattice;
    std::vector<int> misfits;  ///< Boxes whose edges do not keep to their doors.
};

/// None if the network is so large and dense that it takes too long.
std::optional<Drawing> draw_network(Network network, Seed seed);

/// Its `w` and `h` are the size that it needs, as it is turned.
struct PlacedBox : Box {
    Rect area;
    bool upright = false;  ///< A through box that runs north and south.
};

/// Straight legs that run along the two axes in turn.
struct Corridor : Edge {
    Side side_a = Side::east;  ///< The side of box `a` that it leaves.
    Side side_b = Side::west;
    std::vector<int> legs;  ///< From `a` on: a horizontal leg's first row, a vertical one's first column.

    Side side_at(int box) const { return box == a ? side_a : side_b; }
    bool runs_across(int leg) const { return is_horizontal(side_a) == (leg % 2 == 0); }
};

/// A network's boxes and corridors in the cells of a map.
struct GroundPlan {
    std::vector<PlacedBox> boxes;
    std::vector<Corridor> corridors;

    /// With the corners at both of its ends.
    Rect leg_area(const Corridor& corridor, int leg) const;
    /// The corridor's first row of cells outside the box at one of its ends.
    Rect mouth(const Corridor& corridor, int box) const;
    int length(const Corridor& corridor) const;
    Rect extent() const;
};

/// Gives every lattice cell ample room.
GroundPlan spread_out(const Network& network, const Lattice& lattice);

/// Shortens the corridors as far as the boxes' sizes and the rock between them allow. A `large` plan is
/// also pressed in from its four sides, since short corridors alone let its branches stick out.
GroundPlan compact(GroundPlan plan, bool large);

}  // namespace crescendo::space
