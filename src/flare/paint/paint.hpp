#pragma once

#include <map>
#include <vector>

#include "base/random.hpp"
#include "flare/files/map_file.hpp"
#include "flare/paint/theme.hpp"
#include "flare/paint/tiled_rooms.hpp"
#include "mission/mission.hpp"
#include "space/floor.hpp"

namespace crescendo {

/// The edits that bar every way out of a room, and those that undo them.
struct ArenaGates {
    std::vector<TileEdit> shut;
    std::vector<TileEdit> open;
};

struct Painting {
    /// Layers, tileset and sounds only. Gates are shut, chests full and levers not yet pulled.
    MapFile map;
    /// For each fixture, the edits (collision included) that show it opened, pulled or looted.
    std::vector<std::vector<TileEdit>> used;
    /// For each fixture, the edits that undo `used`.
    std::vector<std::vector<TileEdit>> unused;
    /// For each boss's room, by node.
    std::map<int, ArenaGates> arenas;
};

/// Gives each cell its tiles. A cell is walkable exactly where it is floor or paving and no prop, chest,
/// lever, gate or flight of stairs stands, but for a drawn room's nooks. Rock and shut gates are `wall`; pits
/// and furniture are `low`. The stock art for stairs down is entered from the north or the west, so those
/// facings look best.
Painting paint(const Floor& floor, const Segment& segment, const Theme& theme, const Game& game, Seed seed,
               const TiledRooms& rooms = {});

/// The edits that put back the map's present tiles after these.
std::vector<TileEdit> undoing(std::vector<TileEdit> edits, const MapFile& map);

/// The runs of ground just outside one side of a room.
std::vector<Rect> openings(const Floor& floor, const Rect& room, Side side);

/// The cells of a secret link's corridor that look like rock: the first few, flush with its room's wall.
Rect secret_wall(const Fixture& gate);

}  // namespace crescendo
