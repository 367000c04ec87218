#pragma once

#include "floor/dungeon.hpp"
#include "floor/mod/mod_folder.hpp"

namespace crescendo {

struct Replay {
    GameData game_data;
    Dungeon dungeon;  ///< Its floors have their maps and rooms. Its warnings name any floor that is left out.
    ModFiles files;   ///< The whole mod.
};

/// A mod of the floors that a log's player reached, as they met them. A floor of an older log that this
/// version cannot build again is left out. Throws InputError if no floor is left, or a mod is missing.
Replay rebuild_from_log(const fs::path& log, const DungeonOptions& options);

}  // namespace crescendo
