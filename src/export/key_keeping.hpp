#pragma once

#include "export/ledger.hpp"
#include "floor/mod/mod_files.hpp"

namespace crescendo {

/// Has a floor work out at each load which keys the hero has found there and not spent, and give those that
/// they lack. So a key is never lost, even if its id changes or another mod has the same. A side dungeon
/// also takes its keys back as the hero leaves, so that a save made outside holds no item of the mod's.
void keep_keys(const Design& design, const Game& game, const Ledger& ledger, MapFile& map, ModFiles& files);

}  // namespace crescendo
