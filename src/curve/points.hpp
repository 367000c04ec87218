#pragma once

#include <vector>

#include "base/error.hpp"
#include "curve/curve.hpp"

namespace crescendo {

struct CurvePoint {
    double x = 0;
    double y = 0;
    int line = 0;  ///< Where it was written, for messages.
};

enum class Interpolation { linear, spline };

/// The curve through points given in any order; flat before the first and after the last.
/// Throws InputError, against `source`, if there are under two or one x has two values.
Curve curve_through(std::vector<CurvePoint> points, Interpolation interpolation, const Place& source);

/// The points of a table, in the file's order, whose x looks mistyped: 6 for 0.6, or 150 among 10, 20 and 30.
/// `has_unit` says that x counts minutes, rooms or the like, and so need not lie from 0 to 1.
std::vector<CurvePoint> stray_points(const std::vector<CurvePoint>& points, bool has_unit);

}  // namespace crescendo
