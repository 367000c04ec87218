#pragma once

#include "design/design.hpp"

// What a design's floors can hold, in any seed.

namespace crescendo {

/// For each family of the grammar, whether that floor can have it. A variant counts if one of its rooms does.
std::vector<bool> families_on(const Design& design, const SegmentDesign& segment);
/// On any floor.
std::vector<bool> families_in(const Design& design);

/// The least and the greatest difficulty of the design's curves, with no shift.
std::pair<double, double> drawn_range(const Design& design);

/// Whether some curve, shift or pin can give a room of this terminal a level from `least` to `most`.
bool can_have_level(const Design& design, const Terminal& terminal, double least, double most);

}  // namespace crescendo
