#pragma once

#include "dungeon/mod_files.hpp"

// A mod that adds a dungeon to the campaign, and replaces nothing of it.

namespace crescendo {

/// Takes out of the fixed files what would change the campaign, and adds the entrance and its quest.
/// `entering` holds the keys of the entrance's event.
void join_campaign(const Design& design, const GameData& game_data, const std::vector<KeyLine>& entering,
                   ModFiles& files);

/// What a name that starts with "crescendo_" becomes in the side mod of this name.
std::string own_name(const std::string& mod, const std::string& name);

/// Gives the mod ids and names of its own, so that any number of side mods can be on at once.
ModFiles with_own_names(const ModFiles& files, const std::string& mod, const Entrance& entrance,
                        const GameData& game_data);

}  // namespace crescendo
