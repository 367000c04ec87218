#pragma once

#include "flare/events/population.hpp"
#include "floor/built_floor.hpp"

namespace crescendo {

/// Turns a floor's encounters into the figures, names and places that FLARE's files take. The foes share the
/// `experience` by their health.
Population population_of(const Design& design, const Wiring& wiring, const FloorFights& fights,
                         const Layout& layout, const GameData& game_data, const FloorOrder& order,
                         double experience, Seed seed);

}  // namespace crescendo
