#pragma once

#include "design/design.hpp"
#include "picture/image.hpp"
#include "search/range.hpp"

namespace crescendo {

/// A histogram of two metrics, the missions' curves over the target, and each metric's own histogram.
Image draw_range(const Design& design, const std::vector<RangeEntry>& entries, Metric x, Metric y,
                 const fs::path& font);

}  // namespace crescendo
