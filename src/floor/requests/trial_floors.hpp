#pragma once

#include "floor/requests/requests.hpp"

namespace crescendo {

/// Draws floors until each rule has been built once, and each room and variant once in every theme that can
/// have it. What `dungeon` has already counts. The draws are the same whatever its seed.
OtherRuns build_trial_floors(const Design& design, const GameData& game_data, const Dungeon& dungeon);

}  // namespace crescendo
