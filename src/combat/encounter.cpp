#include "combat/encounter.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace crescendo {
namespace {

constexpr int largest_group = 7;
constexpr std::size_t species_offered = 3;
constexpr int groups_drawn = 32;       // More would make damage steadier, and rooms more alike.
constexpr double longest_fight = 75;   // In blows of the hero's.
constexpr double hardest_trap = 0.25;  // Of the hero's health, a strike.

/// The `wanted` species that pass `fits` and are nearest to the hero's level, with any that tie.
template <typename Fits>
std::vector<const Species*> nearest_species(const Bestiary& bestiary, int level, std::size_t wanted,
                                            Fits fits) {
    // A stronger enemy is further off than a weaker one.
    const auto distance = [&](const Species* one) {
        return std::max(level - one->level, 2 * (one->level - level));
    };
    std::vector<const Species*> pool;
    for (const Species& one : bestiary.species) {
        if (fits(one)) pool.push_back(&one);
    }
    std::ranges::stable_sort(pool, {}, distance);
    if (pool.size() <= wanted) return pool;
    const int furthest = distance(pool[wanted - 1]);
    std::erase_if(pool, [&](const Species* one) { return distance(one) > furthest; });
    return pool;
}

/// Sets `knob`, a member of the encounter, so that the forecast is the order's damage or as near as can be.
Forecast tune(Encounter& encounter, double& knob, double low, double high, const EncounterOrder& order,
              const DamageModel& model) {
    // Damage is nearly a power of the knob, so secants on logarithms find it in two or three steps.
    Forecast forecast = model.predict(encounter, order.hero);
    double power = 1;
    for (int step = 0; step < 8 && forecast.damage > 0; ++step) {
        const double wanted = std::max(order.damage, 1e-4) / forecast.damage;
        const double change = std::clamp(knob * std::pow(wanted, 1 / power), low, high) / knob;
        if (std::abs(change - 1) < 0.01) break;
        knob *= change;
        const double before = std::exchange(forecast, model.predict(encounter, order.hero)).damage;
        power = std::max(std::log(forecast.damage / before) / std::log(change), 0.2);
    }
    return forecast;
}

/// One or two species. Untuned they would do a few times the order's damage, so each blow ends up weak: the
/// sum of many small blows varies less than that of a few large ones.
Encounter draw_group(Encounter group, const std::vector<const Species*>& pool, const EncounterOrder& order,
                     const DamageModel& model, Random& random) {
    const std::array kinds = {random.pick(pool), random.pick(pool)};
    const double enough = order.damage * (1.2 + 4.8 * random.unit());
    group.toughness = 1.6 + 1.2 * random.unit();
    while (std::ssize(group.foes) < std::min(order.most_foes, largest_group)) {
        if (!group.foes.empty() && model.predict(group, order.hero).damage >= enough) break;
        group.foes.push_back(kinds[group.foes.size() % kinds.size()]);
    }
    return group;
}

double drawback(const Encounter& group, const Forecast& forecast, double damage) {
    const auto squared_log = [](double ratio) { return std::log(ratio) * std::log(ratio); };
    const double miss = std::abs(forecast.damage - damage) / (damage + least_damage);
    const double tedium = std::max(forecast.blows / longest_fight - 1, 0.0);
    return forecast.spread + 2 * miss + 0.005 * squared_log(group.strength) +
           0.03 * squared_log(group.toughness) + 0.1 * tedium;
}

}  // namespace

Encounter choose_encounter(const EncounterOrder& order, const Bestiary& bestiary, const DamageModel& model,
                           Random& random) {
    const auto belongs = [&](const Species& one) {
        return std::ranges::find_first_of(one.categories, order.categories) != one.categories.end();
    };
    const int level = order.hero.level;
    auto pool = nearest_species(bestiary, level, 2 * species_offered,
                                [&](const Species& one) { return belongs(one) && !one.leader; });
    if (pool.empty()) pool = nearest_species(bestiary, level, 2 * species_offered, belongs);
    // Given them all, every room would take the one species whose damage is steadiest.
    random.shuffle(pool);
    pool.resize(std::min(pool.size(), species_offered));
    const auto leaders = nearest_species(bestiary, level, 2, [](const Species& one) { return one.leader; });

    Encounter empty{.traps = order.traps,
                    .trap_damage = order.hero.health * (0.02 + 0.06 * order.damage) + order.hero.absorb,
                    .floor_cells = order.floor_cells,
                    .gauntlet = order.gauntlet,
                    .depth = order.depth};
    const bool traps_suffice = model.predict(empty, order.hero).damage >= order.damage;
    if (order.most_foes < 1 || (!order.boss && traps_suffice)) {
        const double absorb = order.hero.absorb;
        tune(empty, empty.trap_damage, absorb + 1, absorb + 1 + order.hero.health * hardest_trap, order,
             model);
        return empty;
    }

    Encounter best;
    double least_drawback = HUGE_VAL;
    for (int attempt = 0; attempt < groups_drawn; ++attempt) {
        Encounter group = empty;
        if (order.boss && !leaders.empty()) group.foes = {random.pick(leaders)};
        group = draw_group(std::move(group), pool, order, model, random);
        Forecast forecast = tune(group, group.strength, 0.1, 20, order, model);
        // Even the weakest blows add up to too much for an easy room, if its fight is long.
        if (forecast.damage > 1.05 * order.damage)
            forecast = tune(group, group.toughness, 0.2, group.toughness, order, model);
        const double against = drawback(group, forecast, order.damage);
        if (against < least_drawback) std::tie(best, least_drawback) = std::pair(std::move(group), against);
    }
    return best;
}

}  // namespace crescendo
