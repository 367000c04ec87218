#pragma once

#include <map>
#include <string>

#include "flare/paint/theme.hpp"

namespace crescendo {

/// The picture of the collision layer's tiles that every room names, by its file's name.
std::map<std::string, std::string> collision_sheet_files();

/// A sheet of the theme's tileset, in which a tile's number in Tiled is its id in FLARE, and an empty room
/// that uses it, by their files' names. Throws InputError if the mods lack the art.
std::map<std::string, std::string> tile_sheet_files(const Theme& theme, const ModStack& mods);

}  // namespace crescendo
