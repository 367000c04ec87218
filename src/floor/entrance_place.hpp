#pragma once

#include "floor/game_data.hpp"
#include "floor/mod/mod_folder.hpp"

// Where a side dungeon meets the campaign.

namespace crescendo {

/// Throws InputError unless the entrance is on open ground that a hero can walk to, and in nobody's way.
WayBack way_back_from(const Entrance& entrance, const ModStack& campaign);

/// None unless the design has an entrance.
std::optional<WayBack> way_back_of(const Design& design, const GameData& game_data);

/// Follows the campaign's teleports from its start. Throws InputError if one lands on the entrance, and warns
/// if none leads to its map.
std::vector<Fault> check_way_to(const Entrance& entrance, const ModStack& campaign);

/// Takes out of the fixed files what would change the campaign, and adds the entrance and its quest.
/// `entering` holds the keys of the entrance's event.
void join_campaign(const Design& design, const GameData& game_data, const std::vector<KeyLine>& entering,
                   ModFiles& files);

}  // namespace crescendo
