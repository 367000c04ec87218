#pragma once

#include <cstdint>
#include <vector>

#include "space/geometry.hpp"

namespace crescendo::space {

/// Where a path leaves a box: a cell of the box, and the way out.
struct Port {
    Point cell;
    Side side = Side::east;

    bool operator==(const Port&) const = default;
    Point outside() const { return cell + step(side); }
    /// Whether a path from here runs between the lines of cells' centres, and so needs a line of its own.
    bool is_off_centre(int scale) const { return (is_horizontal(side) ? cell.y : cell.x) % scale != 0; }
};

/// Cells in a row, from one in a box to one in another.
using Path = std::vector<Point>;

/// A drawing without sizes: boxes are rectangles of cells, corridors are paths, and they may touch.
///
/// Seen at the `fine` scale, cell c has its centre at 4c, a box reaches one beyond its centres, and
/// the cracks at 4c + 2 are free. So there every box has a spare port between any two of its paths,
/// and there is a way between any two ports of one face.
class Lattice {
public:
    static constexpr int coarse = 1;
    static constexpr int fine = 4;

    /// The cell that a fine point belongs to; a crack belongs to the cell before it.
    static Point cell_of(Point p) { return {(p.x + 1) >> 2, (p.y + 1) >> 2}; }

    Lattice(int boxes, int edges) : boxes_(boxes), paths_(edges) {}

    /// Empty until it is placed.
    const Rect& box(int index) const { return boxes_[index]; }
    Rect box(int index, int scale) const;
    /// An edge's ends and corners, in either direction. Empty until it is drawn.
    const std::vector<Point>& corners(int edge) const { return paths_[edge]; }
    const Rect& extent() const { return extent_; }
    /// Cells written so far.
    std::int64_t work() const { return work_; }

    int box_at(Point cell) const { return spot(cell).box; }
    bool is_free(Point cell) const { return !spot(cell).taken; }
    bool is_free(Point p, int scale) const;
    bool is_used(Port port, int scale) const;
    /// All of a box's ports, clockwise.
    std::vector<Port> ports(int index, int scale) const;
    Port port_of(int edge, int index) const;

    /// Places a box, or enlarges it.
    void put_box(int index, const Rect& area);
    void put_path(int edge, const Path& path);
    /// Holds or frees a cell, for a path that is still being shaped.
    void hold(Point cell, bool taken) { writable(cell).taken = taken; }

    /// Inserts the rows and columns that a fine path needs and returns it as a coarse one. It starts
    /// in the box `from` and ends in `to`, or in a free cell if that is -1.
    Path make_way(const Path& fine_path, int from, int to);
    /// Inserts a row or column between two neighbouring cells of a path, which grows with it.
    void stretch(Path& path, int after);

private:
    struct Spot {
        int box = -1;
        std::uint8_t arms = 0;  ///< A bit for each side by which a path leaves.
        bool taken = false;
    };

    Spot spot(Point cell) const { return spots_.at_or(cell - origin_, {}); }
    Spot& writable(Point cell) {
        ++work_;
        if (!extent_.contains(cell)) extend_to(cell);
        return spots_[cell - origin_];
    }
    void extend_to(Point cell);
    void draw(const std::vector<Point>& corners);
    std::vector<Point> insert_lines(std::vector<Point> fine_corners, const std::vector<Point>& wanted);
    void redraw();

    std::vector<Rect> boxes_;
    std::vector<std::vector<Point>> paths_;
    Grid<Spot> spots_{1, 1};  ///< Covers the extent.
    Point origin_;
    Rect extent_{0, 0, 1, 1};
    std::int64_t work_ = 0;
};

}  // namespace crescendo::space
