#pragma once

#include "design/plan.hpp"

namespace crescendo {

/// Whether the terminal is the pinned one, or one for which the pinned variant can stand in.
bool meets_pin(const Grammar& grammar, const Terminal& terminal, const Pin& pin);

/// Chooses the variants of the plan's last segment: a quiet one wherever the drawn curve rests, and elsewhere
/// mostly those that the run has not had yet.
void choose_variants(const Design& design, Plan& plan, Seed seed);

}  // namespace crescendo
