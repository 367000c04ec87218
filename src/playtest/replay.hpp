#pragma once

#include "floor/dungeon.hpp"
#include "floor/mod/mod_folder.hpp"

namespace crescendo {

struct Replay {
    GameData game_data;
    Dungeon dungeon;  ///< Its floors have their maps and rooms. Its warnings name any floor that is left out.
    ModFiles files;   ///< The whole mod.
};

/// A log has only the name of a mod. The mod may be where FLARE looks, in the working folder, in a folder
/// that holds the log, or in the game's home if the log is there. Failing that, its rules may be in
/// `scratch`. Throws InputError.
std::string find_played_mod(const std::string& mod, const fs::path& log, const fs::path& scratch);

/// A mod of the floors that a log's player reached, as they met them. A floor of an older log that this
/// version cannot build again is left out. Throws InputError if no floor is left, or a mod is missing.
Replay rebuild_from_log(const fs::path& log, const DungeonOptions& options);

}  // namespace crescendo
