#pragma once

#include <span>

#include "floor/dungeon.hpp"

namespace crescendo {

/// What FLARE or Crescendo passes over in the mods that did not come with the installed game.
std::vector<Fault> mod_warnings(const GameData& game_data);

/// Those, the drawn rooms' tiles that the game lacks, and the design's mods that bring enemies of which none
/// is on these floors.
std::vector<Fault> mod_warnings(const Design& design, const GameData& game_data,
                                std::span<const WiredFloor> floors);

}  // namespace crescendo
