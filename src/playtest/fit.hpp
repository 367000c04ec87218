#pragma once

#include <vector>

#include "playtest/trial.hpp"

namespace crescendo {

/// Moves the weights of `model` toward the trials. A weight that they say little about stays near its value
/// in `prior`. `model` must be `prior`, or an earlier fit from it, which saves steps.
DamageModel fit_damage_model(const DamageModel& prior, DamageModel model, const std::vector<Trial>& trials);

}  // namespace crescendo
