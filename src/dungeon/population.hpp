#pragma once

#include <vector>

#include "combat/damage_model.hpp"
#include "flare/events/stitch.hpp"

namespace crescendo {

/// Turns a floor's encounters, by node, into the figures that FLARE's files take. The foes share
/// `experience` by their health.
Population population_of(const std::vector<Encounter>& encounters, const Hero& hero, long experience);

}  // namespace crescendo
