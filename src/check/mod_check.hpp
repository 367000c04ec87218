#pragma once

#include "flare/files/map_file.hpp"

namespace crescendo {

/// A mod's maps, those that maps/spawn.txt leads to first. Throws InputError.
std::vector<MapFile> read_mod_maps(const fs::path& folder);

/// Why a generated mod could not be entered or finished. Throws InputError if it cannot be read, or
/// `generate` did not write it.
std::vector<Fault> check_mod(const fs::path& folder);

}  // namespace crescendo
