// Fights with little noise, for studies. Logs of version 0.1 are rebuilt with this, so its draws must not
// change.

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "combat/encounter_order.hpp"

namespace crescendo {
namespace {

constexpr int largest_group = 7;
constexpr std::size_t species_offered = 3;
constexpr int groups_drawn = 32;  // More would make damage steadier, and rooms more alike.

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

/// One or two species. Untuned they would do a few times the order's damage, so each blow ends up weak: the
/// sum of many small blows varies less than that of a few large ones.
Encounter draw_group(Encounter group, const std::vector<const Species*>& pool, const EncounterOrder& order,
                     const DamageModel& model, Random& random) {
    const std::array kinds = {random.pick(pool), random.pick(pool)};
    const double enough = order.damage * (1.2 + 4.8 * random.unit());
    group.toughness = 1.6 + 1.2 * random.unit();
    while (std::ssize(group.foes) < std::min(order.most_foes, largest_group)) {
        if (!group.foes.empty() && model.predict(group, order.hero).damage >= enough) break;
        group.foes.push_back({kinds[group.foes.size() % kinds.size()]});
    }
    return group;
}

double drawback(const Encounter& group, const Forecast& forecast, const EncounterOrder& order) {
    const auto squared_log = [](double ratio) { return std::log(ratio) * std::log(ratio); };
    return forecast.spread + 2 * miss_of(forecast, order) + 0.005 * squared_log(group.strength) +
           0.03 * squared_log(group.toughness) + 0.1 * tedium_of(forecast);
}

}  // namespace

Encounter steady_encounter(const EncounterOrder& order, const Bestiary& bestiary, const DamageModel& model,
                           Random& random) {
    const std::vector<std::string> categories =
        order.named.empty() ? order.categories : std::vector{order.named};
    const auto belongs = [&](const Species& one) {
        return std::ranges::any_of(categories, [&](const std::string& word) { return one.answers_to(word); });
    };
    const int level = order.hero.level;
    auto pool = nearest_species(bestiary, level, 2 * species_offered,
                                [&](const Species& one) { return belongs(one) && !one.leader; });
    if (pool.empty()) pool = nearest_species(bestiary, level, 2 * species_offered, belongs);
    // Given them all, every room would take the one species whose damage is steadiest.
    random.shuffle(pool);
    pool.resize(std::min(pool.size(), species_offered));
    const auto leaders = nearest_species(bestiary, level, 2, [](const Species& one) { return one.leader; });

    if (const auto trapped = traps_alone(order, model)) return *trapped;
    Encounter empty = empty_encounter(order);
    empty.steady = true;
    Encounter best;
    double least_drawback = HUGE_VAL;
    for (int attempt = 0; attempt < groups_drawn; ++attempt) {
        Encounter group = empty;
        if (order.use == PackUse::boss && !leaders.empty()) group.foes = {{random.pick(leaders)}};
        group = draw_group(std::move(group), pool, order, model, random);
        Forecast forecast = tune(group, {&group.strength}, 0.1, 20, order, model);
        // Even the weakest blows add up to too much for an easy room, if its fight is long.
        if (forecast.damage > 1.05 * order.damage)
            forecast = tune(group, {&group.toughness}, 0.2, group.toughness, order, model);
        const double against = drawback(group, forecast, order);
        if (against < least_drawback) std::tie(best, least_drawback) = std::pair(std::move(group), against);
    }
    return best;
}

}  // namespace crescendo
