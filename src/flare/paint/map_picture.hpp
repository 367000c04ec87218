#pragma once

#include <map>

#include "flare/files/tileset.hpp"
#include "picture/canvas.hpp"

namespace crescendo {

/// Half a cell's height is one pixel at this.
inline constexpr int max_map_shrink = nominal_cell.y / 2;

/// Which part of FLARE's isometric screen an image shows, and how large.
struct MapView {
    Point origin;    ///< The pixel of the image that the map's north-west corner is at.
    int shrink = 1;  ///< Against nominal_cell. A power of two, up to max_map_shrink.

    Xy pixel(Xy cell) const;
    Xy cell(Xy pixel) const;
    /// The corners of `area`, and the first one again.
    std::vector<Xy> outline(const Rect& area) const;
};

/// Draws maps as the game does, from the installed art. Keep one: it holds the decoded images.
class MapArt {
public:
    MapArt(ModStack mods, Tileset tileset);

    /// The pixels that a map covers when nothing is shrunk, with its north-west corner at 0,0.
    Rect extent(const MapFile& map) const;
    /// Draws only what falls within `target`. Throws InputError if an image is missing.
    void draw(Image& target, const MapFile& map, const MapView& view);

    struct Sprite {
        Image image;
        Point anchor;  ///< Its pixel that lies on the middle of the cell.
    };

    /// As `draw` has it under that `shrink`. Null if the tileset lacks the tile.
    const Sprite* sprite_of(Tile tile, int shrink, Layer layer);

private:
    const Sprite& sprite(Tile tile, const TileSprite& source, int shrink, Layer layer);

    ModStack mods_;
    Tileset tileset_;
    int scale_;  ///< See art_scale.
    std::map<std::string, Image> sheets_;
    std::map<std::tuple<Tile, int, Layer>, Sprite> sprites_;
};

}  // namespace crescendo
