#include "curve/stray_points.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>

namespace crescendo {
namespace {

using Points = std::vector<CurvePoint>;

bool runs_one_way(const Points& points) {
    return std::ranges::is_sorted(points, {}, &CurvePoint::x) ||
           std::ranges::is_sorted(points, std::greater{}, &CurvePoint::x);
}

double x_span(const Points& points) {
    const auto [least, most] = std::ranges::minmax(points, {}, &CurvePoint::x);
    return most.x - least.x;
}

/// The few that leave 0 to 1, where the rest are fractions. A curve that simply goes on past 1 has none.
Points strays_among_fractions(const Points& points) {
    Points inside, outside;
    std::ranges::partition_copy(points, std::back_inserter(inside), std::back_inserter(outside),
                                [](const CurvePoint& point) { return point.x >= 0 && point.x <= 1; });
    const auto is_fraction = [](const CurvePoint& point) { return point.x > 0 && point.x < 1; };
    if (outside.empty() || 2 * outside.size() > inside.size() || std::ranges::none_of(inside, is_fraction))
        return {};
    const bool goes_on = runs_one_way(points) && x_span(points) <= 2 * x_span(inside) &&
                         std::ranges::min(points, {}, &CurvePoint::x).x >= 0;
    return goes_on ? Points() : outside;
}

/// Whether the least or the greatest x is out of step with the others, which are in order.
bool is_stray_end(const Points& points, Points::const_iterator end) {
    Points others = points;
    others.erase(others.begin() + (end - points.begin()));
    if (others.size() < 3 || !runs_one_way(others)) return false;
    const auto [least, most] = std::ranges::minmax(others, {}, &CurvePoint::x);
    const double step = (most.x - least.x) / static_cast<double>(others.size() - 1);
    if (std::max(end->x - most.x, least.x - end->x) <= 2 * step) return false;
    if (!runs_one_way(points)) return true;
    // The last row is in order whatever it holds. It is taken for a slip if it has a digit too many.
    const auto comes_next = [&](double x) { return x > most.x && x <= most.x + 2 * step; };
    return others.size() > 3 && (comes_next(end->x / 10) || comes_next(end->x / 100));
}

}  // namespace

Points stray_points(const Points& points, bool has_unit) {
    if (points.empty()) return {};
    const auto [least, most] = std::ranges::minmax_element(points, {}, &CurvePoint::x);
    if (least->x >= 0 && most->x <= 1) return {};
    if (Points strays = strays_among_fractions(points); !has_unit && !strays.empty()) return strays;
    for (const auto end : {most, least}) {
        if (is_stray_end(points, end)) return {*end};
    }
    return {};
}

}  // namespace crescendo
