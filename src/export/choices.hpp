#pragma once

#include "floor/dungeon.hpp"

namespace crescendo {

/// A dungeon whose floors are built beforehand under every allowed curve. Each checkpoint that allows a
/// switch is a crossroads with a way on for each curve. `floors` follow the starting curve.
Dungeon build_dungeon_with_choices(const Design& design, const GameData& game_data,
                                   const DungeonOptions& options, Seed seed);

}  // namespace crescendo
