#pragma once

#include "flare/paint/palette.hpp"

namespace crescendo {

/// Where a prop or fixture stands.
struct Stand {
    Rect area;
    Side facing = Side::south;
    Rect approach;
};

/// The first look that suits the stand's size and facing; null if none does.
const Look* look_for(const std::vector<Look>& looks, const Stand& stand);

/// The cells that touch one side of `area`.
Rect strip_beside(const Rect& area, Side side);

/// Stretches the stamps over their parts of the stand. No edit lies outside the map.
std::vector<TileEdit> stamp_edits(const std::vector<Stamp>& stamps, const Stand& stand,
                                  const Grid<Cell>& cells, Palette& palette);

}  // namespace crescendo
