#include "combat/combat_rules.hpp"

namespace crescendo {

CombatRules read_combat_rules(const ModStack& mods) {
    const KeyFile file = mods.read_optional("engine/combat.txt");
    const auto shares = [&](const char* key, const char* engine_default) {
        const std::string value = last_value(file, key, engine_default);
        Fields fields(value);
        const double least = fields.number() / 100;
        return std::pair(least, std::max(least, fields.number() / 100));
    };
    const auto middle = [](std::pair<double, double> range) { return (range.first + range.second) / 2; };
    const auto [least_absorbed, most_absorbed] = shares("absorb_percent", "0,100");
    const auto [least_avoided, most_avoided] = shares("avoidance_percent", "0,100");
    // A blow that could never land would make a fight endless.
    constexpr double nearly_all = 0.99;
    return {.least_absorbed = std::min(least_absorbed, nearly_all),
            .most_absorbed = std::min(most_absorbed, nearly_all),
            .least_avoided = std::min(least_avoided, nearly_all),
            .most_avoided = std::min(most_avoided, nearly_all),
            .miss_damage = middle(shares("miss_damage_percent", "0,0")),
            .overhit_damage = middle(shares("overhit_damage_percent", "100,100"))};
}

}  // namespace crescendo
