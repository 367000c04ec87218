#pragma once

#include "flare/paint/palette.hpp"

namespace crescendo {

/// The three layers for rock, pits and ground, by the theme's rules.
MapFile paint_terrain(const Grid<Cell>& cells, Palette& palette);

}  // namespace crescendo
