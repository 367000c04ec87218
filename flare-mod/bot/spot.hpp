#pragma once

#include <cmath>

#include "base/grid.hpp"

namespace crescendo::bot {

/// A position or an offset on the map, in cells. Laid out as the engine's own.
struct Spot {
    float x = 0;
    float y = 0;

    Spot operator+(Spot other) const { return {x + other.x, y + other.y}; }
    Spot operator-(Spot other) const { return {x - other.x, y - other.y}; }
    Spot operator*(float times) const { return {x * times, y * times}; }
    float dot(Spot other) const { return x * other.x + y * other.y; }
    float length() const { return std::sqrt(dot(*this)); }
    Spot unit() const { return length() > 0 ? *this * (1 / length()) : Spot{1, 0}; }
    Point cell() const { return {static_cast<int>(std::floor(x)), static_cast<int>(std::floor(y))}; }
};

inline Spot middle(const Rect& area) {
    return {area.x + area.w * 0.5F, area.y + area.h * 0.5F};
}

inline Spot middle(Point cell) {
    return middle(Rect{cell.x, cell.y, 1, 1});
}

inline float distance(Spot a, Spot b) {
    return (a - b).length();
}

/// The eight ways in which a hero can walk; the straight ones first.
inline constexpr std::array<Point, 8> headings = {
    {{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

inline constexpr int frames_per_second = 60;

}  // namespace crescendo::bot
