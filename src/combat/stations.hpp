#pragma once

#include <span>
#include <vector>

#include "combat/encounter.hpp"

namespace crescendo {

/// A room's places for foes.
struct Stations {
    Point way_in;
    std::vector<Station> all;
    std::size_t marked = 0;  ///< The first so many are a designer's. Foes take no others while those last.

    /// The free one that best suits the foe's post or, if none is free, a usual one.
    Station choose(const Combatant& foe, std::span<const Combatant> placed) const;
};

}  // namespace crescendo
