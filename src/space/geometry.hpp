#pragma once

#include <algorithm>
#include <cstdlib>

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

inline Rect joined(const Rect& a, const Rect& b) {
    const int x = std::min(a.x, b.x);
    const int y = std::min(a.y, b.y);
    return {x, y, std::max(a.x + a.w, b.x + b.w) - x, std::max(a.y + a.h, b.y + b.h) - y};
}

inline Rect clipped(const Rect& a, const Rect& b) {
    const int x = std::max(a.x, b.x);
    const int y = std::max(a.y, b.y);
    return {x, y, std::min(a.x + a.w, b.x + b.w) - x, std::min(a.y + a.h, b.y + b.h) - y};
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

template <typename List>
int count_of(const List& list) {
    return static_cast<int>(list.size());
}

}  // namespace crescendo::space
