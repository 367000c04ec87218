#pragma once

#include <string>

#include "design/plan.hpp"
#include "floor/game_data.hpp"

namespace crescendo {

/// Saves a floor of the plan, as an export would build it, as a Tiled map beside the design. It replaces no
/// file. Returns the value for the segment's `kept`, which the caller sets. Throws InputError.
std::string keep_floor(const Design& design, const GameData& game_data, const Plan& plan, int index,
                       Seed seed);

}  // namespace crescendo
