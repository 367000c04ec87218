#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "base/grid.hpp"

namespace crescendo::space {

/// Cells of rock between unconnected spaces, and round the map: a far wall hides three.
inline constexpr int rock_gap = 4;

/// Cells of straight corridor on each side of a gate, for the events that open and shut it.
inline constexpr int gate_clearance = 3;
inline constexpr int gate_run = 2 * gate_clearance + 1;

constexpr int index_of(Side side) {
    return static_cast<int>(side);
}

constexpr unsigned bit_of(Side side) {
    return 1U << index_of(side);
}

constexpr Side clockwise(Side side) {
    return static_cast<Side>((index_of(side) + 1) % 4);
}

constexpr bool is_horizontal(Side side) {
    return side == Side::east || side == Side::west;
}

/// The way from one point to another in the same row or column.
constexpr Side heading(Point from, Point to) {
    if (from.y == to.y) return to.x > from.x ? Side::east : Side::west;
    return to.y > from.y ? Side::south : Side::north;
}

inline Rect cell_at(Point p) {
    return {p.x, p.y, 1, 1};
}

/// The smallest rectangle that holds both. `a` may be empty.
inline Rect joined(const Rect& a, const Rect& b) {
    if (a.empty()) return b;
    const int x = std::min(a.x, b.x);
    const int y = std::min(a.y, b.y);
    return {x, y, std::max(a.x + a.w, b.x + b.w) - x, std::max(a.y + a.h, b.y + b.h) - y};
}

/// The cells that lie in both. Either may come from a file, and so end beyond the range of an int.
inline Rect clipped(const Rect& a, const Rect& b) {
    const int x = std::max(a.x, b.x);
    const int y = std::max(a.y, b.y);
    const auto w = std::min(std::int64_t{a.x} + a.w, std::int64_t{b.x} + b.w) - x;
    const auto h = std::min(std::int64_t{a.y} + a.h, std::int64_t{b.y} + b.h) - y;
    return w > 0 && h > 0 ? Rect{x, y, static_cast<int>(w), static_cast<int>(h)} : Rect{};
}

inline Point nearest_in(const Rect& area, Point p) {
    return {std::clamp(p.x, area.x, area.x + area.w - 1), std::clamp(p.y, area.y, area.y + area.h - 1)};
}

inline int steps_between(Point a, Point b) {
    return std::abs(a.x - b.x) + std::abs(a.y - b.y);
}

/// The strip, `depth` deep, that lies against one side of `area`, outside it.
inline Rect beside(const Rect& area, Side side, int depth = 1) {
    if (side == Side::east) return {area.x + area.w, area.y, depth, area.h};
    if (side == Side::west) return {area.x - depth, area.y, depth, area.h};
    return {area.x, side == Side::south ? area.y + area.h : area.y - depth, area.w, depth};
}

/// The strip, `depth` deep, that lies against one side of `area`, inside it.
inline Rect rim(const Rect& area, Side side, int depth = 1) {
    return beside(area, side, depth).moved(step(side) * -depth);
}

template <typename Test>
bool all_cells(const Rect& area, Test&& test) {
    for (int y = area.y; y < area.y + area.h; ++y) {
        for (int x = area.x; x < area.x + area.w; ++x) {
            if (!test(Point{x, y})) return false;
        }
    }
    return true;
}

/// 1 for each cell of a set, and 0 for the others.
using CellSet = Grid<std::uint8_t>;

/// Spreads from `cells` to those beside them, and so on, wherever `enter` returns true. It must not do so
/// twice for one cell. Returns the cells that were entered.
template <typename Enter>
std::vector<Point> flood(std::vector<Point> cells, Enter&& enter) {
    std::erase_if(cells, [&](Point p) { return !enter(p); });
    for (std::size_t next = 0; next < cells.size(); ++next) {
        for (const Side side : all_sides) {
            if (const Point p = cells[next] + step(side); enter(p)) cells.push_back(p);
        }
    }
    return cells;
}

/// In a grid as large as `bounds`, the open cells to which a walk from `starts` leads.
template <typename Test>
CellSet reachable(const Rect& bounds, std::vector<Point> starts, Test&& is_open) {
    CellSet reached(bounds.w, bounds.h);
    flood(std::move(starts), [&](Point p) {
        if (reached.at_or(p, 1) != 0 || !is_open(p)) return false;
        reached[p] = 1;
        return true;
    });
    return reached;
}

template <typename List>
int count_of(const List& list) {
    return static_cast<int>(list.size());
}

}  // namespace crescendo::space
