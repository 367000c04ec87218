#include "curve/points.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace crescendo {
namespace {

std::vector<CurvePoint> in_order(std::vector<CurvePoint> points, const Place& source) {
    constexpr double least_gap = 1e-9;
    std::ranges::stable_sort(points, {}, &CurvePoint::x);
    std::vector<CurvePoint> distinct;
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
std::vector<double> spline_bends(const std::vector<CurvePoint>& points) {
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

}  // namespace

Curve curve_through(std::vector<CurvePoint> points, Interpolation interpolation, const Place& source) {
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

}  // namespace crescendo
