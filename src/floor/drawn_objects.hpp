#pragma once

#include "floor/game_data.hpp"

namespace crescendo {

/// Throws InputError if an object that was drawn in a room could keep a floor from being finished, by way of
/// something that only the game's files show: a script, an NPC's dialogue, a key's id or a kind of enemy.
void check_drawn_objects(const TiledRooms& rooms, const GameData& game_data);

}  // namespace crescendo
