#pragma once

#include "mission/grammar/grammar.hpp"

// A variant is a terminal that stands in for a room once the search is done. It changes the room's look and
// contents, and keeps its place in the graph, so it costs the search nothing.

namespace crescendo {

/// Where a curve is drawn this low or lower, it rests.
inline constexpr double rest_difficulty = 0.1;

/// A variant whose only level is 0. It has no fight, and stands where the curve rests.
bool is_quiet(const Family& family);

/// Whether the family is a variant that suits the room, at the room's present difficulty.
bool can_stand_in(const Grammar& grammar, const Family& variant, const Segment& segment, int node);

/// The room keeps its own terminal's levels, which a trace counts by.
void stand_in(const Family& variant, Segment& segment, int node);

}  // namespace crescendo
