#pragma once

#include <algorithm>
#include <cmath>

#include "flare/files/key_file.hpp"

namespace crescendo {

/// What a game's engine/combat.txt says of a blow, as shares. The defaults are the Empyrean campaign's.
struct CombatRules {
    double least_absorbed = 0;  ///< Of a blow, by any armour at all.
    double most_absorbed = 0.9;
    double least_avoided = 0;  ///< The chance of a miss.
    double most_avoided = 0.99;
    double miss_damage = 0.375;
    double overhit_damage = 1.375;  ///< Each point of accuracy over 100 is a chance in 100 of an overhit.

    /// `accuracy` is the attacker's, less the target's avoidance.
    template <typename Number>
    Number mean_blow(const Number& damage, const Number& absorb, double accuracy) const {
        using std::sqrt;
        // Damage and armour are both rolled, so the armour's limit sets in gradually.
        const Number beyond_limit = (most_absorbed - least_absorbed) * damage - absorb;
        const Number landed =
            (1 - most_absorbed) * damage +
            0.5 * (beyond_limit + sqrt(beyond_limit * beyond_limit + 0.01 * damage * damage));
        const double missed = std::clamp(1 - accuracy / 100, least_avoided, most_avoided);
        const double overhit = std::clamp(accuracy / 100 - 1, 0.0, 1.0);
        return landed * ((1 - missed * (1 - miss_damage)) * (1 + overhit * (overhit_damage - 1)));
    }
};

CombatRules read_combat_rules(const ModStack& mods);

}  // namespace crescendo
