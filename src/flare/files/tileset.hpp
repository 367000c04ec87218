#pragma once

#include <map>
#include <string>

#include "flare/files/map_file.hpp"

namespace crescendo {

struct TileSprite {
    std::string image;      ///< Within a mod.
    Rect clip;              ///< Within the image.
    Point anchor;           ///< The pixel of the clip that lies on the middle of the cell.
    std::string animation;  ///< Its frames, as the definition lists them; empty for a still tile.
};

using Tileset = std::map<Tile, TileSprite>;

Tileset read_tileset(const KeyFile& definition);

/// A `[tileset]` section for each image.
std::string write_tileset(const Tileset& tileset);

}  // namespace crescendo
