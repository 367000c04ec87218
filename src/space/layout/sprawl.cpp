#include <climits>
#include <span>

#include "space/layout/draft.hpp"

namespace crescendo::space {
namespace {

constexpr int farthest_exit = 6;
constexpr int missed_drawn_door_cost = 100'000;
constexpr int missed_gauntlet_end_cost = 100;

/// For each row and column, how far out the drawing reaches on each side.
class Skyline {
public:
    explicit Skyline(const Rect& extent) : extent_(extent) {
        for (const Side side : all_sides) {
            reach_[index_of(side)].assign(is_horizontal(side) ? extent.h : extent.w, INT_MIN);
        }
    }

    void add(const Rect& area) {
        const auto raise = [&](Side side, int first, int lines, int height) {
            for (int& reach : std::span(reach_[index_of(side)]).subspan(first, lines))
                reach = std::max(reach, height);
        };
        raise(Side::east, area.y - extent_.y, area.h, area.x + area.w - 1);
        raise(Side::west, area.y - extent_.y, area.h, -area.x);
        raise(Side::south, area.x - extent_.x, area.w, area.y + area.h - 1);
        raise(Side::north, area.x - extent_.x, area.w, -area.y);
    }

    /// Whether a lane three cells wide leads straight out from beyond this cell.
    bool is_open(Point cell) const {
        return std::ranges::any_of(all_sides, [&](Side side) {
            const std::vector<int>& reach = reach_[index_of(side)];
            const int line = line_of(cell, side);
            for (int i = std::max(0, line - 1); i <= line + 1 && i < count_of(reach); ++i) {
                if (reach[i] >= height_of(cell, side)) return false;
            }
            return true;
        });
    }

private:
    int line_of(Point p, Side side) const { return is_horizontal(side) ? p.y - extent_.y : p.x - extent_.x; }
    static int height_of(Point p, Side side) { return p.x * step(side).x + p.y * step(side).y; }

    Rect extent_;
    std::array<std::vector<int>, 4> reach_;
};

/// The free cells to cross from a box to open country; twice the farthest if it is shut in.
int steps_to_open(const Lattice& lattice, const Skyline& skyline, int box) {
    constexpr std::size_t usual_cells = 64;
    std::vector<Point> cells;
    cells.reserve(usual_cells);
    const auto visit = [&](Point cell) {
        if (lattice.is_free(cell) && std::ranges::find(cells, cell) == cells.end()) cells.push_back(cell);
    };
    for (const Side side : all_sides) {
        const Rect strip = beside(lattice.box(box), side);
        visit(strip.corner());
        visit(strip.corner() + Point{strip.w - 1, strip.h - 1});
    }
    std::size_t next = 0;
    for (int steps = 0; steps < farthest_exit; ++steps) {
        for (const std::size_t end = cells.size(); next < end; ++next) {
            if (skyline.is_open(cells[next])) return steps;
            for (const Side side : all_sides) visit(cells[next] + step(side));
        }
    }
    return 2 * farthest_exit;
}

}  // namespace

std::int64_t sprawl(const Draft& draft) {
    const Lattice& lattice = draft.lattice;
    const Rect& extent = lattice.extent();
    Skyline skyline(extent);
    std::int64_t cost = 3 * (extent.w + extent.h) + std::max(extent.w, extent.h) + extent.w * extent.h;
    for (int edge = 0; edge < count_of(draft.network->edges); ++edge) {
        const auto& corners = lattice.corners(edge);
        for (std::size_t i = 1; i < corners.size(); ++i) {
            const int steps = steps_between(corners[i - 1], corners[i]);
            cost += 4 * steps + (i == 1 ? -4 : 6);
            if (steps > 1 || i > 1) skyline.add(joined(cell_at(corners[i - 1]), cell_at(corners[i])));
        }
    }
    for (int box = 0; box < count_of(draft.network->boxes); ++box) {
        if (!draft.is_placed(box)) continue;
        cost += 4 * (lattice.box(box).w + lattice.box(box).h - 2);
        skyline.add(lattice.box(box));
    }
    for (const int box : draft.misfits) {
        cost += draft.network->boxes[box].drawn ? missed_drawn_door_cost : missed_gauntlet_end_cost;
    }
    // What is still to hang on a box that is shut in will push everything round it apart.
    for (const int box : draft.waiting) {
        cost += draft.tree->weight[box] * steps_to_open(lattice, skyline, box) / 2;
    }
    return cost;
}

}  // namespace crescendo::space
