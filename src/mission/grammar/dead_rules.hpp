#pragma once

#include <span>
#include <vector>

#include "base/error.hpp"
#include "mission/grammar/grammar.hpp"

namespace crescendo {

/// The symbols, alternatives, rules and recipes that play no part in any of these segments, by line. They do
/// no harm, so they are warnings. That a rule never fits is judged by a fixed sample of missions.
///
/// Without specs, each non-terminal that no other symbol uses counts as a segment, with each recipe.
std::vector<Fault> find_dead_rules(const Grammar& grammar, std::span<const SegmentSpec> specs = {});

}  // namespace crescendo
