#pragma once

#include <string>
#include <vector>

#include "base/random.hpp"
#include "flare/damage_model.hpp"

namespace crescendo {

struct EncounterOrder {
    double damage = 0;  ///< The share of maximum health that the reference player should lose.
    Hero hero;
    std::vector<std::string> categories;  ///< The bestiary has at least one of them.
    bool boss = false;
    int most_foes = 0;
    int traps = 0;
    int floor_cells = 0;
};

/// Picks foes near the hero's level, then tunes their strength until the model predicts `order.damage`.
Encounter choose_encounter(const EncounterOrder& order, const Bestiary& bestiary, const DamageModel& model,
                           Random& random);

}  // namespace crescendo
