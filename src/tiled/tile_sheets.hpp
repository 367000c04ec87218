#pragma once

#include <map>
#include <string>
#include <vector>

#include "flare/files/map_file.hpp"
#include "flare/paint/theme.hpp"

namespace crescendo {

inline constexpr int first_sheet_tile = 16;  ///< Those below are the collision layer's.
/// The pixels that each tile has on a sheet.
inline constexpr Point sheet_slot = {nominal_cell.x, 4 * nominal_cell.y};

/// PNG files of the tiles as the theme's maps show them: the collision layer's, the theme's own tileset, and
/// what it takes from each other one. Throws InputError if the mods lack the art.
std::vector<std::string> theme_sheets(const Theme& theme, const ModStack& mods);

/// The picture of the collision layer's tiles that every room names, by its file's name.
std::map<std::string, std::string> collision_sheet_files();

/// A sheet of the theme's tileset, in which a tile's number in Tiled is its id in FLARE, and an empty room
/// that uses it, by their files' names. Throws InputError if the mods lack the art.
std::map<std::string, std::string> tile_sheet_files(const Theme& theme, const ModStack& mods);

}  // namespace crescendo
