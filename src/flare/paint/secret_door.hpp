#pragma once

#include "flare/files/map_file.hpp"
#include "flare/paint/palette.hpp"
#include "space/floor.hpp"

namespace crescendo {

/// The cells of a secret link's corridor that look like rock: the first few, flush with its room's wall.
Rect secret_wall(const Fixture& gate);

/// Paints those cells as the theme paints rock, and returns the edits that open them again.
std::vector<TileEdit> wall_up(const Fixture& gate, const Floor& floor, Palette palette, MapFile& map);

}  // namespace crescendo
