#include "curve/points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <iterator>

namespace crescendo {
namespace {

using Points = std::vector<CurvePoint>;

Points in_order(Points points, const Place& source) {
    constexpr double least_gap = 1e-9;
    std::ranges::stable_sort(points, {}, &CurvePoint::x);
    Points distinct;
    for (const CurvePoint& point : points) {
        if (distinct.empty() || point.x - distinct.back().x > least_gap) {
            distinct.push_back(point);
        } else if (point.y != distinct.back().y) {
            throw InputError({source.file, point.line},
                             fmt::format("the same x has two values, {} and {}", distinct.back().y, point.y),
                             "remove one, or draw a step with two x that are close together");
        }
    }
    if (distinct.size() < 2) {
        throw InputError(source, "a curve needs at least two points",
                         "give one for its start and one for its end");
    }
    return distinct;
}

/// The second derivatives of the natural cubic spline, by the tridiagonal algorithm.
std::vector<double> spline_bends(const Points& points) {
    std::vector<double> bends(points.size());
    std::vector<double> carried(points.size());
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
        const double before = points[i].x - points[i - 1].x;
        const double after = points[i + 1].x - points[i].x;
        const double turn =
            (points[i + 1].y - points[i].y) / after - (points[i].y - points[i - 1].y) / before;
        const double pivot = 2 * (before + after) - before * carried[i - 1];
        carried[i] = after / pivot;
        bends[i] = (6 * turn - before * bends[i - 1]) / pivot;
    }
    for (std::size_t i = points.size() - 2; i > 0; --i) bends[i] -= carried[i] * bends[i + 1];
    return bends;
}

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

Curve curve_through(Points points, Interpolation interpolation, const Place& source) {
    points = in_order(std::move(points), source);
    const std::vector<double> bends =
        interpolation == Interpolation::spline ? spline_bends(points) : std::vector<double>(points.size());
    return Curve([&](double x) {
        if (x <= points.front().x) return points.front().y;
        if (x >= points.back().x) return points.back().y;
        const auto right = std::ranges::upper_bound(points, x, {}, &CurvePoint::x) - points.begin();
        const CurvePoint& a = points[right - 1];
        const CurvePoint& b = points[right];
        const double width = b.x - a.x;
        const double part = (x - a.x) / width;
        const double bend = (2 - part) * bends[right - 1] + (1 + part) * bends[right];
        return a.y + (b.y - a.y) * part - part * (1 - part) * bend * width * width / 6;
    });
}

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
