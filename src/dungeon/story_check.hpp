#pragma once

#include "dungeon/game_data.hpp"

namespace crescendo {

/// Throws InputError if the story, or a boss, names a file or an item that the game's mods lack.
void check_named_things(const Story& story, const GameData& game_data);

/// Throws InputError if a terminal asks for a fixture that the game lacks.
void check_named_fixtures(const Grammar& grammar, const Game& game);

}  // namespace crescendo
