#pragma once

#include "base/toml.hpp"
#include "design/design.hpp"

// How a design takes in its kept floors.

namespace crescendo {

/// Reads the map that `name` names, and makes the segment's spec a row of that map's rooms, which are added
/// to the grammar. The search then gives them their places on the curve like any others. Throws InputError.
void read_kept_segment(const Toml& name, Sources& sources, Grammar& grammar, SegmentDesign& segment);

/// Files the kept rooms' objects and stories with the design's own, once those and its mods are read.
void adopt_kept_rooms(Design& design);

/// A kept segment's rooms and links, as the floor that it now is: the first or not.
Segment kept_segment(const Grammar& grammar, const SegmentDesign& segment);

}  // namespace crescendo
