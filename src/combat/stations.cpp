#include "combat/stations.hpp"

#include <algorithm>
#include <climits>

namespace crescendo {

Station Stations::choose(const Combatant& foe, std::span<const Combatant> placed) const {
    constexpr int worth_of_cover = 6;  // In steps.
    // A boss rises again where it first stood.
    if (!foe.species->boss.empty() && !placed.empty()) return placed.front().station;
    const std::size_t usable = marked > 0 ? std::max(marked, placed.size() + 1) : all.size();
    Station best;
    int best_fitness = INT_MIN;
    for (Station one : std::span(all).first(std::min(usable, all.size()))) {
        for (const Combatant& other : placed)
            one.spacing = std::min(one.spacing, cells_apart(one.at, other.station.at));
        int fitness = 0;
        if (foe.post == Post::apart) fitness = std::min(one.spacing, cells_apart(one.at, way_in));
        if (foe.post == Post::front) fitness = -one.steps;
        if (foe.post == Post::cover) fitness = one.steps + worth_of_cover * one.cover;
        if (foe.post == Post::back || foe.post == Post::patrol) fitness = one.steps;
        if (one.spacing == 0 || fitness <= best_fitness) continue;
        best = one;
        best_fitness = fitness;
    }
    return best;
}

}  // namespace crescendo
