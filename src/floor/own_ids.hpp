#pragma once

#include "flare/files/game.hpp"

namespace crescendo {

/// Gives other ids to those of Crescendo's powers and items whose ids the mods use. It fills in `game.moves`,
/// and applies it to the keys and to the shipped fixtures and packs. Where a designer's own file names such
/// an id, it means the mod's.
void move_own_ids(const ModStack& mods, Game& game);

/// A shipped packs file with the ids of its powers moved. Any other is unchanged.
SourceFile with_moved_powers(SourceFile packs, const IdMoves& moves);

}  // namespace crescendo
