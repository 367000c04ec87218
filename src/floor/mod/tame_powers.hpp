#pragma once

#include "floor/mod/mod_files.hpp"

namespace crescendo {

/// Changes those of the game's powers that are unsafe on generated maps: a teleport does nothing, and a
/// summoned foe rises only on open ground. Not for a side dungeon, since it would change the campaign too.
void tame_powers(const GameData& game_data, ModFiles& files);

}  // namespace crescendo
