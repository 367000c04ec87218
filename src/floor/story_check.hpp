#pragma once

#include "floor/game_data.hpp"

namespace crescendo {

/// Throws InputError if the story, a boss or a drawn room names a file, an item or a foe that the game's mods
/// lack, or a drawn object could keep a floor from being finished.
void check_named_things(const Story& story, const TiledRooms& rooms, const GameData& game_data);

/// Throws InputError if a terminal asks for a fixture that the game lacks.
void check_named_fixtures(const KeptFloor& kept, const Game& game);
void check_named_fixtures(const Grammar& grammar, const Game& game);
void check_named_fixtures(const Terminal& terminal, const Place& place, const Game& game);

}  // namespace crescendo
