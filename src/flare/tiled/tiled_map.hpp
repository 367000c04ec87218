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
    /// Its class and name, then its layer's and its groups', in lower case. Any of them may say what it is.
    std::vector<std::string> labels;
    Rect area;  ///< In cells.
    Place place;
    std::vector<KeyLine> keys;  ///< Its properties, but for `type` and `location`.
    std::vector<Point> cells;   ///< Those that it covers, unless they fill `area`.
};

/// What a Tiled file holds, whichever way it was saved. Tiles have FLARE's ids.
struct TiledMap {
    std::string tileset;
    std::map<Layer, Grid<Tile>> layers;  ///< All of one size.
    std::map<Layer, Place> layer_places;
    std::vector<TiledObject> objects;
    std::vector<Fault> warnings;
};

/// Both throw InputError. The first reads XML or JSON, and the tilesets and templates that it names.
TiledMap read_tmx(const SourceFile& file, Sources& sources);
TiledMap read_tiled_export(const SourceFile& file);

/// Drops those that Tiled's exporter makes from an object's class and shape.
std::vector<KeyLine> own_keys(std::vector<KeyLine> keys);

/// Keeps `tileset`, and warns of any other.
void take_map_property(TiledMap& map, const KeyLine& line, const Place& place);

void require_tiled_size(const Place& place, Point size, std::size_t objects);

/// The layer that a Tiled layer of this name is; none, with a warning, if it is unknown or a second one.
std::optional<Layer> claim_tiled_layer(TiledMap& map, std::string_view name, const Place& place);

}  // namespace crescendo
