#pragma once

#include <map>
#include <string>

#include "flare/files/tileset.hpp"

namespace crescendo {

/// The lines of engine/misc.txt that cover what the hero has not seen. They must hold for every map of a mod:
/// FLARE loads the fog's tiles with the first map of a sitting or never, and crashes on a map that misses
/// them.
inline constexpr const char* fog_settings = "fogofwar=3\nsave_fogofwar=true\n";

/// The mask and the tiles that those lines need, by their paths within a mod.
const std::map<std::string, std::string>& fog_files(int art_scale);

/// What to add to a map's tileset definition, if anything. FLARE 1.15 looks the fog's tiles up in the map's
/// own tileset too, and crashes if that ends before their ids.
std::string fog_padding(const Tileset& tileset);

}  // namespace crescendo
