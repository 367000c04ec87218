#pragma once

#include <string>
#include <vector>

#include "base/sources.hpp"
#include "flare/avatar.hpp"
#include "flare/bestiary.hpp"

namespace crescendo {

/// What a room sets against the hero.
struct Encounter {
    std::vector<const Species*> foes;  ///< A leader, if there is one, comes first.
    double strength = 1;               ///< Scales every foe's damage.
    double toughness = 1;              ///< Scales every foe's health.
    int traps = 0;
    double trap_damage = 0;  ///< Of one strike, in points of health.
    int floor_cells = 0;
};

/// Predicts the share of their maximum health that the reference player loses to an encounter.
class DamageModel {
public:
    /// Reads a file of the kind "model". Throws InputError.
    explicit DamageModel(const SourceFile& file);

    double predict(const Encounter& encounter, const Hero& hero) const;

private:
    double blow_rate_ = 0;
    double trap_strikes_ = 0;
};

}  // namespace crescendo
