#pragma once

#include "base/sources.hpp"
#include "base/toml.hpp"
#include "curve/curve.hpp"

namespace crescendo {

/// A curve file: TOML (points or a formula), or a table as a spreadsheet saves it.
Target read_target(const SourceFile& file, Sources& sources);

/// A value of a design's [curves]: a shipped name, a path, or a table with a curve file's keys.
Target read_target(const Toml& value, Sources& sources);

}  // namespace crescendo
