#pragma once

#include "floor/mod/mod_files.hpp"

namespace crescendo {

/// Makes an export bring back a hero whom anything has taken to a map that is not its own. `files` must hold
/// all its maps. Not for a side dungeon, which a hero may leave, and enter again by its entrance.
void add_recall(const GameData& game_data, ModFiles& files);

}  // namespace crescendo
