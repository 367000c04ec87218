#pragma once

#include "floor/mod/mod_files.hpp"

namespace crescendo {

/// Beside the mod's folder. A mod for one version of FLARE does not load in another, so it has the version.
std::string zip_path(const fs::path& folder, const Game& game);

/// The bytes of a zip file that holds the mod in a folder named after `folder`, and a note on where to put
/// that. `town` is where a side dungeon is entered. Throws InputError if Windows, or a disk that ignores
/// case, could not hold one of its files.
std::string zipped_mod(const ModFiles& files, const fs::path& folder, const std::optional<WayBack>& town,
                       const GameData& game_data);

/// Throws InputError at `flag` if Windows could not unpack these names.
void require_portable(const ModFiles& files, const char* flag);

}  // namespace crescendo
