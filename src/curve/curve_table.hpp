#pragma once

#include "base/sources.hpp"
#include "curve/points.hpp"

namespace crescendo {

/// The curves in a table as a spreadsheet saves it. Throws InputError where its meaning is in doubt.
Target read_curve_table(const SourceFile& file, Interpolation interpolation);

}  // namespace crescendo
