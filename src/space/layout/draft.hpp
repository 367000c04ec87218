#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "space/layout/blocks.hpp"
#include "space/layout/lattice.hpp"

namespace crescendo::space {

/// One attempt at drawing a network on a lattice, while it is under way.
struct Draft {
    explicit Draft(const Network& to_draw);

    const Network* network;
    const BlockTree* tree = nullptr;
    Random random{Seed()};
    Lattice lattice;
    std::vector<int> waiting;  ///< Placed boxes whose hanging blocks are still to draw.
    std::vector<int> pending;  ///< For each box, its edges that are still to draw.
    /// For each box, the sides that may take its next edge, through the middle; 0 if any port may.
    std::vector<unsigned> doors;
    std::vector<int> misfits;  ///< Boxes whose doors could not be kept to.
    /// For a box on its block's outer face, the edges between which that face lies, clockwise.
    std::vector<std::optional<std::pair<int, int>>> outside;
    std::int64_t search_work = 0;

    std::int64_t work() const { return search_work + lattice.work(); }
    bool is_placed(int box) const { return !lattice.box(box).empty(); }
    bool is_drawn(int edge) const { return !lattice.corners(edge).empty(); }
    int target(Dart dart) const { return network->edges[dart.edge].other(dart.from); }
    bool has_door(int box, Side side) const { return doors[box] == 0 || (doors[box] & bit_of(side)) != 0; }

    /// The ports by which a dart may leave so that the drawing keeps to the embedding, clockwise.
    /// At the fine scale there always is one: a box gives up its doors if it must.
    std::vector<Port> ports_for(Dart dart, int scale);
    /// Draws a dart, and places the box at its end if that is new.
    void draw(Dart dart, const Path& path);
    /// How much taking this cell would hem in the boxes beside it that still need ports.
    int crowding(Point cell, int except_box = -1) const;
    int free_neighbours(Point cell) const;
};

/// Foretells the corridors' length and the map's size. Lower is better.
std::int64_t sprawl(const Draft& draft);

/// Draws a dart to a box that is not placed yet, and places it.
void draw_branch(Draft& draft, Dart dart);

/// Draws darts in a row from one placed box to another, and places the boxes between.
void draw_ear(Draft& draft, std::span<const Dart> ear);

}  // namespace crescendo::space
