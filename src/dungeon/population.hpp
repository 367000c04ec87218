#pragma once

#include "dungeon/floor_fights.hpp"

namespace crescendo {

/// Turns a floor's encounters into the figures, names and places that FLARE's files take. The foes are worth
/// one level of experience, which they share by their health.
Population population_of(const FloorFights& fights, const Layout& layout, const GameData& game_data,
                         const Hero& hero, Seed seed);

}  // namespace crescendo
