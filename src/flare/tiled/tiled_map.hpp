#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "flare/files/map_file.hpp"

namespace crescendo {

inline constexpr int max_tiled_side = 256;
inline constexpr std::size_t max_tiled_objects = 10'000;

struct TiledObject {
    /// Its class, its name and its layer's name, in lower case. Any of them may say what it is.
    std::vector<std::string> labels;
    Rect area;  ///< In cells.
    Place place;
    std::vector<KeyLine> keys;  ///< Its properties, but for `type` and `location`.
};

/// What a Tiled file holds, whichever way it was saved. Tiles have FLARE's ids.
struct TiledMap {
    std::string tileset;
    std::map<Layer, Grid<Tile>> layers;  ///< All of one size.
    std::vector<TiledObject> objects;
    std::vector<Fault> warnings;
};

/// Both throw InputError.
TiledMap read_tmx(const SourceFile& file);
TiledMap read_tiled_export(const SourceFile& file);

/// Drops those that Tiled's exporter makes from an object's class and shape.
std::vector<KeyLine> own_keys(std::vector<KeyLine> keys);

void require_tiled_size(const Place& place, Point size, std::size_t objects);

/// The layer that a Tiled layer of this name is; none, with a warning, if it is unknown or a second one.
std::optional<Layer> claim_tiled_layer(TiledMap& map, std::string_view name, const Place& place);

}  // namespace crescendo
