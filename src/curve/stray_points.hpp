#pragma once

#include "curve/points.hpp"

namespace crescendo {

/// The points of a table, in the file's order, whose x looks mistyped: 6 for 0.6, or 150 among 10, 20 and 30.
/// `has_unit` says that x counts minutes, rooms or the like, and so need not lie from 0 to 1.
std::vector<CurvePoint> stray_points(const std::vector<CurvePoint>& points, bool has_unit);

}  // namespace crescendo
