#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <vector>

namespace crescendo {

struct Point {
    int x = 0;
    int y = 0;

    auto operator<=>(const Point&) const = default;
    constexpr Point operator+(Point other) const { return {x + other.x, y + other.y}; }
    constexpr Point operator-(Point other) const { return {x - other.x, y - other.y}; }
    constexpr Point operator*(int times) const { return {x * times, y * times}; }
};

/// East is +x and south is +y. On FLARE's screen, west and north are the far sides.
enum class Side : std::uint8_t { east, south, west, north };

inline constexpr std::array<Side, 4> all_sides = {Side::east, Side::south, Side::west, Side::north};

/// From a cell to the four that touch it only at a corner.
inline constexpr std::array<Point, 4> diagonals = {{{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

/// Whether a cell is one of a block of two by two whose other three pass the test.
template <typename Test>
bool lies_in_block(Point p, Test&& is_alike) {
    for (const Point d : diagonals) {
        if (is_alike(p + Point{d.x, 0}) && is_alike(p + Point{0, d.y}) && is_alike(p + d)) return true;
    }
    return false;
}

constexpr Point step(Side side) {
    constexpr std::array<Point, 4> steps = {{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
    return steps[static_cast<std::size_t>(side)];
}

constexpr Side opposite(Side side) {
    return static_cast<Side>((static_cast<int>(side) + 2) % 4);
}

struct Rect {
    int x = 0;
    int y = 0;
    int w = 0;
    int h = 0;

    bool operator==(const Rect&) const = default;
    Point corner() const { return {x, y}; }
    Point centre() const { return {x + w / 2, y + h / 2}; }
    bool empty() const { return w <= 0 || h <= 0; }
    bool contains(Point p) const { return p.x >= x && p.y >= y && p.x < x + w && p.y < y + h; }
    bool overlaps(const Rect& r) const {
        return x < r.x + r.w && r.x < x + w && y < r.y + r.h && r.y < y + h;
    }
    Rect grown(int by) const { return {x - by, y - by, w + 2 * by, h + 2 * by}; }
    Rect moved(Point by) const { return {x + by.x, y + by.y, w, h}; }
};

/// Calls `visit` for each cell of `area`, row by row.
template <typename Visit>
void for_each_cell(const Rect& area, Visit&& visit) {
    for (int y = area.y; y < area.y + area.h; ++y) {
        for (int x = area.x; x < area.x + area.w; ++x) visit(Point{x, y});
    }
}

template <typename T>
class Grid {
public:
    Grid() = default;
    Grid(int width, int height, T value = {})
        : width_(width), height_(height), cells_(static_cast<std::size_t>(width) * height, value) {}

    bool operator==(const Grid&) const = default;
    int width() const { return width_; }
    int height() const { return height_; }
    Rect bounds() const { return {0, 0, width_, height_}; }
    bool contains(Point p) const { return bounds().contains(p); }
    T& operator[](Point p) { return cells_[static_cast<std::size_t>(p.y) * width_ + p.x]; }
    const T& operator[](Point p) const { return cells_[static_cast<std::size_t>(p.y) * width_ + p.x]; }
    T at_or(Point p, T outside) const { return contains(p) ? (*this)[p] : outside; }

    /// Sets the cells of `area` that lie within the grid.
    void fill(const Rect& area, T value) {
        for_each_cell(area, [&](Point p) {
            if (contains(p)) (*this)[p] = value;
        });
    }

private:
    int width_ = 0;
    int height_ = 0;
    std::vector<T> cells_;
};

}  // namespace crescendo
