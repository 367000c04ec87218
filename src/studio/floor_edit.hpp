#pragma once

#include "mission/grammar/hand_edit.hpp"
#include "studio/document.hpp"
#include "studio/scene.hpp"

// Edits to the floor in sight. Each takes the scene of the document's present text, and gives the new text.

namespace crescendo::studio {

/// The node's place among its floor's task rooms; none for a safe room.
std::optional<int> task_of(const Segment& segment, int node);

/// The index of the node's pin among its floor's.
std::optional<int> pin_of(const Scene& scene, int node);

/// Pins a task room as it is, or takes its pin away.
std::string with_pin_toggled(const Document& document, const Scene& scene, int node);

/// Sets a task room's difficulty: in its floor's trace if that is fixed, and otherwise by a pin.
std::string with_difficulty(const Document& document, const Scene& scene, int node, double difficulty);

/// Fixes the floor as this segment and trace, each room as near the curve as its levels allow. Pins give way
/// to the trace.
std::string with_floor_fixed(const Document& document, const Scene& scene, const Segment& segment,
                             SegmentTrace trace);

}  // namespace crescendo::studio
