#include "flare/encounter.hpp"

#include <algorithm>
#include <cmath>

namespace crescendo {
namespace {

constexpr int largest_group = 7;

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

void tune_strength(Encounter& encounter, const EncounterOrder& order, const DamageModel& model) {
    double low = 0.05;
    double high = 50;
    for (int step = 0; step < 12; ++step) {
        encounter.strength = std::sqrt(low * high);
        (model.predict(encounter, order.hero) < order.damage ? low : high) = encounter.strength;
    }
}

}  // namespace

Encounter choose_encounter(const EncounterOrder& order, const Bestiary& bestiary, const DamageModel& model,
                           Random& random) {
    const auto belongs = [&](const Species& one) {
        return std::ranges::find_first_of(one.categories, order.categories) != one.categories.end();
    };
    const int level = order.hero.level;
    auto pool =
        nearest_species(bestiary, level, 4, [&](const Species& one) { return belongs(one) && !one.leader; });
    if (pool.empty()) pool = nearest_species(bestiary, level, 4, belongs);
    const auto leaders = nearest_species(bestiary, level, 2, [](const Species& one) { return one.leader; });

    Encounter best{.traps = order.traps,
                   .trap_damage = order.hero.health * (0.02 + 0.06 * order.damage) + order.hero.absorb,
                   .floor_cells = order.floor_cells};
    if (order.most_foes < 1 || (!order.boss && model.predict(best, order.hero) >= order.damage)) return best;

    // Of a few growing groups, keep the one that is nearest as the mods made it.
    const Encounter empty = best;
    double best_miss = HUGE_VAL;
    for (int attempt = 0; attempt < 3; ++attempt) {
        Encounter group = empty;
        while (std::ssize(group.foes) < std::min(order.most_foes, largest_group)) {
            const bool leads = order.boss && group.foes.empty() && !leaders.empty();
            group.foes.push_back(random.pick(leads ? leaders : pool));
            const double ratio = model.predict(group, order.hero) / std::max(order.damage, 1e-3);
            const double miss = std::max(ratio, 1 / ratio);
            if (miss < best_miss) std::tie(best, best_miss) = std::pair(group, miss);
            if (ratio > 1) break;
        }
    }
    tune_strength(best, order, model);
    return best;
}

}  // namespace crescendo
