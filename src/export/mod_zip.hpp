#pragma once

#include "floor/mod/mod_files.hpp"

namespace crescendo {

/// The bytes of a zip file that holds the mod in the folder `name`, and a note on where to put that. Throws
/// InputError if Windows, or a disk that ignores case, could not hold one of its files.
std::string zipped_mod(const ModFiles& files, const std::string& name, const GameData& game_data);

}  // namespace crescendo
