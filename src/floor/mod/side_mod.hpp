#pragma once

#include "floor/mod/mod_files.hpp"

// A mod that adds a dungeon to the campaign, and replaces nothing of it.

namespace crescendo {

/// Takes out of the fixed files what would change the campaign, and adds the entrance and its quest.
/// `entering` holds the keys of the entrance's event.
void join_campaign(const Design& design, const GameData& game_data, const std::vector<KeyLine>& entering,
                   ModFiles& files);

}  // namespace crescendo
