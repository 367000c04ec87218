#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mission/grammar/grammar.hpp"

namespace crescendo {

struct SegmentTrace {
    std::vector<int> choices;  ///< As in Derivation.
    std::vector<int> levels;   ///< As for assign_levels.
    /// Rewrites applied by hand, after the recipe: for each, its index, its match and its own choices.
    std::vector<int> edits;
    /// For each task, the family of the variant that stands in for it, or 0. Empty if the grammar has none.
    std::vector<int> variants;

    bool operator==(const SegmentTrace&) const = default;
};

/// One for each segment.
using Trace = std::vector<SegmentTrace>;

/// Such as "t1/1.0:4.17/0:9": the version, then each segment's choices, levels, and any edits and variants.
/// One with variants is of version 2.
std::string write_trace(const Trace& trace);
Trace read_trace(std::string_view text, const Place& place);

/// These throw InputError if the trace is not one of this grammar and these specs. Weights play no part.
Segment rebuild(const Grammar& grammar, const SegmentSpec& spec, const SegmentTrace& trace);
Mission rebuild(const Grammar& grammar, std::span<const SegmentSpec> specs, const Trace& trace);

}  // namespace crescendo
