#pragma once

#include <string>
#include <vector>

#include "base/random.hpp"
#include "combat/damage_model.hpp"

namespace crescendo {

struct EncounterOrder {
    double damage = 0;  ///< The share of maximum health that the reference player should lose.
    Hero hero;
    std::vector<std::string> categories;  ///< The bestiary has at least one of them.
    bool boss = false;
    int most_foes = 0;
    int traps = 0;
    int floor_cells = 0;
    bool gauntlet = false;
    double depth = 0;  ///< See Encounter.
};

/// Draws groups of foes near the hero's level and tunes each until the model predicts `order.damage`.
/// Keeps the one whose damage varies least, and whose foes are most as the mods made them.
Encounter choose_encounter(const EncounterOrder& order, const Bestiary& bestiary, const DamageModel& model,
                           Random& random);

}  // namespace crescendo
