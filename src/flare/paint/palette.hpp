#pragma once

#include "base/random.hpp"
#include "flare/paint/theme_art.hpp"
#include "mission/mission.hpp"

namespace crescendo {

/// Where a prop or fixture stands.
struct Stand {
    Rect area;
    Side facing = Side::south;
    Rect approach;
};

/// Draws a theme's tiles for one floor, in the style of the room that each cell belongs to.
class Palette {
public:
    Palette(const Floor& floor, const Segment& segment, const ThemeArt& art, Seed seed);

    /// The three layers for rock, pits and ground, by the theme's rules.
    MapFile terrain(const Grid<Cell>& cells);
    /// Stretches the stamps over their parts of the stand. No edit lies outside the floor.
    std::vector<TileEdit> edits(const std::vector<Stamp>& stamps, const Stand& stand);

private:
    Tile pick(ChoiceId choice, Point at);
    bool holds(int rule_index, Seed patches, const Grid<Cell>& cells, Point p);

    const Floor& floor_;
    const ThemeArt& art_;
    Random random_;
    Grid<std::uint8_t> style_at_;
};

}  // namespace crescendo
