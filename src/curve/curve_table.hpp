#pragma once

#include "base/sources.hpp"
#include "curve/points.hpp"

namespace crescendo {

/// The curves in a table as a spreadsheet saves it. Throws InputError where its meaning is in doubt.
/// With a `dimension`, "hazards" or "navigation", the result's `difficulty` is that column if there is one.
Target read_curve_table(const SourceFile& file, Interpolation interpolation, std::string_view dimension = {});

}  // namespace crescendo
