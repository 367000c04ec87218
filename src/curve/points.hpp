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

}  // namespace crescendo
