#pragma once

#include <vector>

#include "calibration/trials.hpp"

namespace crescendo {

/// Moves the model's weights toward the trials. A weight that they say little about stays near its old value.
DamageModel fit_damage_model(DamageModel model, const std::vector<Trial>& trials);

/// How well a model foresees some trials.
struct Verdict {
    int trials = 0;
    double ratio = 0;  ///< Of all that was lost to all that was predicted.
    /// With the trials sorted by prediction into ten groups: sqrt(sum (predicted - lost)² / sum predicted²).
    double group_error = 0;
    double room_error = 0;   ///< The same over single trials.
    double correlation = 0;  ///< Spearman's, of predicted and lost.
};

Verdict judge_damage_model(const DamageModel& model, const std::vector<Trial>& trials);

}  // namespace crescendo
