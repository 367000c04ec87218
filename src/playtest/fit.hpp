#pragma once

#include <vector>

#include "combat/damage_model.hpp"

namespace crescendo {

/// One encounter that the reference bot fought in the engine.
struct Trial {
    Encounter encounter;
    Hero hero;        ///< As they entered the floor, which is all that the game's builder will know.
    double lost = 0;  ///< A share of maximum health.
};

/// Moves the model's weights toward the trials. A weight that they say little about stays near its old value.
DamageModel fit_damage_model(DamageModel model, const std::vector<Trial>& trials);

/// How well a model foresees some trials.
struct ModelError {
    int trials = 0;
    double ratio = 0;  ///< Of all that was lost to all that was predicted.
    /// With the trials sorted by prediction into ten groups: sqrt(sum (predicted - lost)² / sum predicted²).
    double group_error = 0;
    double room_error = 0;   ///< The same over single trials.
    double correlation = 0;  ///< Spearman's, of predicted and lost.
};

ModelError model_error(const DamageModel& model, const std::vector<Trial>& trials);

struct IdleSpecies {
    const Species* species = nullptr;
    double ratio = 0;  ///< Of what was lost in its rooms to what was predicted.
};

/// Those that hardly hurt the hero over several rooms. No weight makes a room of them hard.
std::vector<IdleSpecies> idle_species(const DamageModel& model, const std::vector<Trial>& trials);

}  // namespace crescendo
