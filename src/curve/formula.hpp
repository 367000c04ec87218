#pragma once

#include <string>

#include "base/error.hpp"
#include "curve/curve.hpp"

namespace crescendo {

/// The curve of a formula in x. Throws InputError if it cannot be read or leaves 0 to 1.
Curve curve_of_formula(const std::string& formula, const Place& place);

}  // namespace crescendo
