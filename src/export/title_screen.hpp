#pragma once

#include "floor/game_data.hpp"
#include "floor/mod/mod_folder.hpp"

namespace crescendo {

/// Shows the design's title and author in place of the game's logo. A logo of the design's own mods stays.
void add_title_screen(const Design& design, const GameData& game_data, ModFiles& files);

}  // namespace crescendo
