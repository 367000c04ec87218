#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tiled/tiled_room.hpp"

namespace crescendo {

inline constexpr int max_tiled_side = 256;
inline constexpr int max_kept_side = 1024;
inline constexpr std::size_t max_tiled_objects = 10'000;

/// What a map is read as: a drawn room, or a kept floor.
enum class TiledUse { room, floor };

struct TiledObject {
    Rect area;  ///< In cells.
    Place place;
    std::vector<KeyLine> keys;  ///< Its properties.
    std::vector<Point> cells;   ///< Those that it covers, unless they fill `area`.
    /// A marker's "door", "spawn", "chest" or "trap"; FLARE's "event", "npc" or "enemy"; or empty if unknown.
    std::string role;
    std::string name;  ///< What a warning calls it if it has no role.
    Tile tile = 0;     ///< FLARE's id of a tile object's picture, if its tileset has a `first_id`.
};

/// What a Tiled file holds, whichever way it was saved.
struct TiledMap {
    std::string tileset;
    bool infinite = false;
    Rect bounds;  ///< In Tiled's cells. If the map is infinite, the smallest rectangle round its tiles.
    std::vector<TileEdit> tiles;  ///< With FLARE's ids.
    std::map<Layer, Place> layer_places;
    std::vector<TiledObject> objects;
    std::vector<Fault> warnings;
    std::vector<KeyLine> properties;  ///< Only a floor's.

    void warn(Place place, std::string cause, std::string mend) {
        warnings.push_back({std::move(place), std::move(cause), std::move(mend)});
    }
    /// Keeps `tileset`, and warns of any other.
    void add_property(const KeyLine& line, const Place& place);
    /// The layer that a Tiled layer of this name is; none, with a warning, if it is unknown or a second one.
    std::optional<Layer> add_layer(std::string_view name, const Place& place);
    /// `labels` are its class and name, then its layer's and its groups', in lower case. The first that names
    /// a role gives it that.
    void add_object(TiledObject object, const std::vector<std::string>& labels);
};

/// Both throw InputError. The first reads XML or JSON, and the tilesets, templates and project that it uses.
TiledMap read_tmx(const SourceFile& file, Sources& sources, TiledUse use = TiledUse::room);
TiledMap read_tiled_export(const SourceFile& file);

/// FLARE's own objects, in the cells of the room whose floor is `floor`. Warns of those that cannot be used.
std::vector<FlareObject> read_flare_objects(TiledMap& map, const Rect& floor);

/// Turns the map's markers into the room's doors and spots, and takes out of `own` those that have no place.
/// `corner` is the room's, in the map's cells. Throws InputError if it has no door, or no way between two.
void mark_room(DrawnRoom& room, TiledMap& map, std::vector<FlareObject>& own, Point corner,
               const Place& file);

/// What a warning calls an object that the hero may be unable to get past; empty for any other.
std::string_view hindrance_name(const FlareObject& object);

/// Both throw InputError past the limits above.
void require_tiled_size(const Place& place, Point size, TiledUse use = TiledUse::room);
void require_tiled_count(const Place& place, std::size_t objects);

/// Whether the key's value, or its first field, is the path of a mod's file.
bool names_mod_file(const KeyLine& line);

/// Tiled saves the path of a file from the folder of `saved_in`, and FLARE wants it from the file's mod. Any
/// other line is given back as it is.
KeyLine with_mod_path(KeyLine line, const fs::path& saved_in);

/// `words` are parted by spaces.
bool is_one_of(std::string_view word, std::string_view words);

/// Such as "4,7".
std::string cell_text(Point cell);

}  // namespace crescendo
