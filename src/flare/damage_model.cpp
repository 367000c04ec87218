#include "flare/damage_model.hpp"

#include <algorithm>

#include "base/toml.hpp"

namespace crescendo {

DamageModel::DamageModel(const SourceFile& file) {
    const Toml keys = Toml::parse(file);
    keys.check_format("damage model", 1);
    keys.allow_only({"format", "blow_rate", "trap_strikes"});
    blow_rate_ = keys["blow_rate"].number(0, 100);
    trap_strikes_ = keys["trap_strikes"].number(0, 100);
}

double DamageModel::predict(const Encounter& encounter, const Hero& hero) const {
    // The hero kills one at a time, and each foe strikes until its turn is over.
    double blows = 0;
    double lost = 0;
    for (auto foe = encounter.foes.rbegin(); foe != encounter.foes.rend(); ++foe) {
        blows += (*foe)->health * encounter.toughness / std::max(hero.damage - (*foe)->absorb, 1.0);
        const double damage = (*foe)->damage * encounter.strength;
        lost += blows * blow_rate_ * std::max(damage - hero.absorb, damage / 10) / (*foe)->cooldown;
    }
    return (lost + encounter.traps * trap_strikes_ * encounter.trap_damage) / hero.health;
}

}  // namespace crescendo
