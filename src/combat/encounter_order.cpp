#include "combat/encounter_order.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace crescendo {

Encounter empty_encounter(const EncounterOrder& order) {
    return {.traps = order.traps,
            .trap_damage = order.hero.health * (0.02 + 0.06 * order.damage) + order.hero.absorb,
            .floor_cells = order.floor_cells,
            .narrowness = order.narrowness,
            .gauntlet = order.gauntlet,
            .depth = order.depth};
}

std::optional<Encounter> traps_alone(const EncounterOrder& order, const DamageModel& model) {
    constexpr double hardest_trap = 0.25;  // Of the hero's health, a strike.
    Encounter empty = empty_encounter(order);
    const bool suffice =
        order.use != PackUse::boss && model.predict(empty, order.hero).damage >= order.damage;
    if (order.most_foes > 0 && !suffice) return std::nullopt;
    const double least = order.hero.absorb + 1;
    tune(empty, {&empty.trap_damage}, least, least + order.hero.health * hardest_trap, order, model);
    return empty;
}

Forecast tune(Encounter& encounter, std::initializer_list<double*> knobs, double low, double high,
              const EncounterOrder& order, const DamageModel& model) {
    // Damage is nearly a power of the knob, so secants on logarithms find it in two or three steps.
    Forecast forecast = model.predict(encounter, order.hero);
    double power = static_cast<double>(knobs.size());
    for (int step = 0; step < 8 && forecast.damage > 0; ++step) {
        const double now = **knobs.begin();
        const double wanted = std::max(order.damage, 1e-4) / forecast.damage;
        const double change = std::clamp(now * std::pow(wanted, 1 / power), low, high) / now;
        if (std::abs(change - 1) < 0.01) break;
        for (double* knob : knobs) *knob *= change;
        const double before = std::exchange(forecast, model.predict(encounter, order.hero)).damage;
        power = std::max(std::log(forecast.damage / before) / std::log(change), 0.2);
    }
    return forecast;
}

double miss_of(const Forecast& forecast, const EncounterOrder& order) {
    return std::abs(forecast.damage - order.damage) / (order.damage + least_damage);
}

double tedium_of(const Forecast& forecast) {
    constexpr double longest_fight = 75;  // In blows of the hero's.
    return std::max(forecast.blows / longest_fight - 1, 0.0);
}

}  // namespace crescendo
