#pragma once

#include "floor/game_data.hpp"

// Where a side dungeon meets the campaign.

namespace crescendo {

/// Throws InputError unless the entrance is on open ground that a hero can walk to, and in nobody's way.
WayBack way_back_from(const Entrance& entrance, const ModStack& campaign);

/// Follows the campaign's teleports from its start. Throws InputError if one lands on the entrance, and warns
/// if none leads to its map.
std::vector<Fault> check_way_to(const Entrance& entrance, const ModStack& campaign);

/// Takes out of the game's data what would change the campaign, and finds the way back.
void fit_into_campaign(const Entrance& entrance, GameData& game_data);

}  // namespace crescendo
