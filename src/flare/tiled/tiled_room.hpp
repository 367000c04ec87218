#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "flare/files/map_file.hpp"
#include "flare/tiled/flare_objects.hpp"
#include "space/floor.hpp"

namespace crescendo {

/// A room drawn in Tiled: its shape, for the layout, and its art, for the painter. See docs/rooms.md.
struct TiledRoom {
    std::shared_ptr<const DrawnRoom> shape;
    std::string tileset;    ///< The art is used only under a theme with this tileset.
    Grid<Tile> background;  ///< As large as the shape. Where a cell has no art, the theme paints it.
    Grid<Tile> object;
    std::vector<Prop>
        props;  ///< What its furniture is, for a theme with another tileset. See recognise_props.
    std::vector<Point> paved;          ///< Likewise.
    std::vector<FlareObject> objects;  ///< In the shape's cells.
    Point corner;                      ///< Of the shape, in the file's cells.
    std::map<Layer, Place> layer_places;
    std::vector<Fault> warnings;  ///< What the file holds that cannot be used. Show them to the designer.
};

/// By Terminal::room. Keep one in the design: for each terminal with a room, add
/// `read_tiled_room(sources.load("room", terminal.room, place), sources)`. Then give `room_shapes(rooms)` to
/// lay_out, as FloorStyle::drawn, and `rooms` to paint.
using TiledRooms = std::map<std::string, TiledRoom>;

/// Reads a map in Tiled's XML or JSON, or its FLARE export. Its tilesets, templates and project come from
/// `sources`, or else from the disk. Throws InputError.
TiledRoom read_tiled_room(const SourceFile& file, Sources& sources);
TiledRoom read_tiled_room(const SourceFile& file);

std::map<std::string, std::shared_ptr<const DrawnRoom>> room_shapes(const TiledRooms& rooms);

}  // namespace crescendo
