#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "mission/grammar/derive.hpp"
#include "mission/grammar/trace.hpp"

namespace crescendo {

/// The segment of a trace, with its `edits` made and its difficulties 0. They may pass the spec's room
/// count. Its `origins` number the rooms in the order in which they were made. None if the trace does not
/// fit.
std::optional<Derivation> derive_with_edits(const Grammar& grammar, const SegmentSpec& spec,
                                            const SegmentTrace& trace);

/// A rule that a designer can apply, and what comes of it.
struct HandEdit {
    int rule = 0;
    std::vector<int> nodes;  ///< Those of the present segment that it matches.
    SegmentTrace trace;      ///< Without levels.
    Segment segment;         ///< It can be finished. Its difficulties are 0.
};

/// The rewrites that match at a node, then the other alternatives of the symbol that the node grew from.
std::vector<HandEdit> hand_edits_at(const Grammar& grammar, const SegmentSpec& spec,
                                    const SegmentTrace& trace, int node, Seed seed);

}  // namespace crescendo
