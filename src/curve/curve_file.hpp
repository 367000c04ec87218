#pragma once

#include "base/sources.hpp"
#include "base/toml.hpp"
#include "curve/points.hpp"

namespace crescendo {

/// A curve file: TOML (points or a formula), or a table as a spreadsheet saves it.
Target read_target(const SourceFile& file, Sources& sources);

/// A value of a design's [curves]: a shipped name, a path, or a table with a curve file's keys.
Target read_target(const Toml& value, Sources& sources);

/// The curves in a table as a spreadsheet saves it. Throws InputError where its meaning is in doubt.
/// With a `dimension`, "hazards" or "navigation", the result's `difficulty` is that column if there is one.
Target read_curve_table(const SourceFile& file, Interpolation interpolation, std::string_view dimension = {});

/// The curve of a formula in x. Throws InputError if it cannot be read or leaves 0 to 1.
Curve curve_of_formula(const std::string& formula, const Place& place);

}  // namespace crescendo
