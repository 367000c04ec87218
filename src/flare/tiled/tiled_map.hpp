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
    bool infinite = false;
    Rect bounds;  ///< In Tiled's cells. If the map is infinite, the smallest rectangle round its tiles.
    std::map<Layer, Grid<Tile>> layers;  ///< Each covers `bounds`.
    std::map<Layer, Place> layer_places;
    std::vector<TiledObject> objects;
    std::vector<Fault> warnings;
};

/// Both throw InputError. The first reads XML or JSON, and the tilesets, templates and project that it uses.
TiledMap read_tmx(const SourceFile& file, Sources& sources);
TiledMap read_tiled_export(const SourceFile& file);

/// Drops those that are blank, and those that Tiled's exporter makes from an object's class and shape.
std::vector<KeyLine> own_keys(std::vector<KeyLine> keys);

/// Whether the key's value, or its first field, is the path of a mod's file.
bool names_mod_file(const KeyLine& line);

/// Tiled saves the path of a file from the folder of `saved_in`, and FLARE wants it from the file's mod. Any
/// other line is given back as it is.
KeyLine with_mod_path(KeyLine line, const fs::path& saved_in);

/// The smallest rectangle that holds both. `first` may be empty.
Rect rect_round(const Rect& first, const Rect& second);

/// Keeps `tileset`, and warns of any other.
void take_map_property(TiledMap& map, const KeyLine& line, const Place& place);

/// Both throw InputError past the limits above.
void require_tiled_size(const Place& place, Point size);
void require_tiled_count(const Place& place, std::size_t objects);

/// The layer that a Tiled layer of this name is; none, with a warning, if it is unknown or a second one.
std::optional<Layer> claim_tiled_layer(TiledMap& map, std::string_view name, const Place& place);

}  // namespace crescendo
