#pragma once

#include <string>
#include <vector>

#include "playtest/trial.hpp"

// How well a damage model foresees trials.

namespace crescendo {

struct ModelError {
    int fights = 0;
    double ratio = 0;   ///< Of all that was lost to all that was predicted.
    double margin = 0;  ///< Half the width of the ratio's 95% interval.
    /// Of a single fight, as a share of its forecast: the root of a mean square.
    double error = 0;
    double own_error = 0;  ///< The same without the dice's share: what the plays of a fight have in common.
};

ModelError model_error(const DamageModel& model, const std::vector<Trial>& trials);

/// The error of each class, each pack, the rooms after a shrine and those with traps, each after its name.
std::vector<std::pair<std::string, ModelError>> errors_by_kind(const DamageModel& model,
                                                               const std::vector<Trial>& trials);

enum class Comparison { better, no_better, worse, too_few_fights };

/// How `model` foresees the trials beside `other`. A difference counts only if chance cannot explain it.
Comparison compare_models(const DamageModel& model, const DamageModel& other,
                          const std::vector<Trial>& trials);

struct IdleSpecies {
    const Species* species = nullptr;
    double ratio = 0;  ///< Of what was lost in its rooms to what was predicted.
};

/// Those that hardly hurt the hero over several rooms. No weight makes a room of them hard.
std::vector<IdleSpecies> idle_species(const DamageModel& model, const std::vector<Trial>& trials);

}  // namespace crescendo
