#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "flare/files/map_file.hpp"
#include "space/floor.hpp"

namespace crescendo {

/// One of FLARE's own events, NPCs or groups of enemies, as a designer drew it. See docs/rooms.md.
struct FlareObject {
    enum class Kind { event, npc, enemy };

    Kind kind = Kind::event;
    Rect area;
    std::vector<KeyLine> keys;
    Place place;

    /// With its area, and every cell that its keys name, moved.
    FlareObject moved(Point by) const;
    /// The cells that keys of this name hold. Throws InputError if one is not two numbers.
    std::vector<Point> cells_of(std::string_view key) const;
    bool has(std::string_view key) const;
    /// Whether it sets a status that keeps it from firing again.
    bool happens_once() const;
    MapEvent event() const;
};

/// The fields of a key's value, trimmed.
std::vector<std::string> fields_of(std::string_view value);

/// A room drawn in Tiled: its shape, for the layout, and its art, for the painter. See docs/rooms.md.
struct TiledRoom {
    std::shared_ptr<const DrawnRoom> shape;
    std::string tileset;    ///< The art is used only under a theme with this tileset.
    Grid<Tile> background;  ///< As large as the shape. Where a cell has no art, the theme paints it.
    Grid<Tile> object;
    std::vector<Prop> props;           ///< Its furniture, for a theme with another tileset.
    std::vector<Point> paved;          ///< Likewise.
    std::vector<FlareObject> objects;  ///< In the shape's cells.
    Point corner;                      ///< Of the shape, in the file's cells.
    std::map<Layer, Place> layer_places;
    std::vector<Fault> warnings;  ///< What the file holds that cannot be used. Show them to the designer.
};

/// By Terminal::room.
using TiledRooms = std::map<std::string, TiledRoom>;

/// For FloorStyle::drawn.
std::map<std::string, std::shared_ptr<const DrawnRoom>> room_shapes(const TiledRooms& rooms);

/// Fills in each room's `props` and `paved`, from what the shipped theme of its tileset uses those tiles for.
void recognise_props(TiledRooms& rooms);

}  // namespace crescendo
