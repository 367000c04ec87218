#include "tiled/tiled_room.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "flare/files/tileset.hpp"
#include "space/geometry.hpp"
#include "tiled/tiled_map.hpp"

namespace crescendo {
namespace {

constexpr int least_drawn_side = 4;
constexpr int most_drawn_side = 64;

/// `area` is in Tiled's cells, here and below.
Grid<Tile> tiles_within(const TiledMap& map, Layer layer, const Rect& area) {
    Grid<Tile> tiles(area.w, area.h);
    for (const TileEdit& placed : map.tiles) {
        if (placed.layer == layer && area.contains(placed.at)) tiles[placed.at - area.corner()] = placed.tile;
    }
    return tiles;
}

/// An infinite map has no edge, so it ends with its tiles. If a door lies beyond them, the room was drawn
/// without outer walls, and it ends with its objects.
Rect drawn_area(const TiledMap& map, const Place& file) {
    const auto is_door_beyond = [&](const TiledObject& object) {
        return object.role == "door" && space::joined(map.bounds, object.area) != map.bounds;
    };
    Rect area = map.bounds;
    if (!map.infinite || std::ranges::none_of(map.objects, is_door_beyond)) return area;
    for (const TiledObject& object : map.objects) area = space::joined(area, object.area);
    require_tiled_size(file, {area.w, area.h});
    return area;
}

/// An object's area, a cell large at least, cut off at `bounds`. One that lies beyond them ends up on their
/// edge.
Rect kept_within(const Rect& area, const Rect& bounds) {
    const auto clamp = [](std::int64_t value, int from, int length) {
        return static_cast<int>(std::clamp<std::int64_t>(value, from, from + length));
    };
    const int x = clamp(area.x, bounds.x, bounds.w);
    const int y = clamp(area.y, bounds.y, bounds.h);
    return {x, y, clamp(std::int64_t{area.x} + std::max(area.w, 1), bounds.x, bounds.w) - x,
            clamp(std::int64_t{area.y} + std::max(area.h, 1), bounds.y, bounds.h) - y};
}

/// What the collision layer says. Where there is floor art, a cell without any is outside the room.
Grid<Cell> sketched_cells(const TiledMap& map, const Rect& area) {
    const bool has_floor_art = std::ranges::any_of(map.tiles, [](const TileEdit& placed) {
        return placed.layer == Layer::background && placed.tile != 0;
    });
    const Grid<Tile> collision = tiles_within(map, Layer::collision, area);
    const Grid<Tile> background = tiles_within(map, Layer::background, area);
    Grid<Cell> cells(area.w, area.h, Cell::rock);
    for_each_cell(cells.bounds(), [&](Point p) {
        if (collision[p] == low || collision[p] == hidden_low) cells[p] = Cell::pit;
        if (collision[p] == walkable && (background[p] != 0 || !has_floor_art)) cells[p] = Cell::floor;
    });
    return cells;
}

void warn_of_odd_collision(TiledMap& map) {
    for (const auto& [layer, at, tile] : map.tiles) {
        if (layer != Layer::collision || tile <= hidden_low) continue;
        return map.warn(
            map.layer_places[layer],
            fmt::format("the collision tile {} at {} is not one of FLARE's, and is taken for rock", tile,
                        cell_text(at)),
            "use the first four tiles of the collision tileset");
    }
}

/// The smallest rectangle round all that is not rock. Gaps left in the wall for doors do not count.
Rect inside_of(const TiledMap& map, const Rect& area) {
    Grid<Cell> cells = sketched_cells(map, area);
    for (const TiledObject& object : map.objects) {
        const bool is_gap = object.role == "door" && object.area.w * object.area.h <= 3;
        if (is_gap) cells.fill(object.area.moved(Point{} - area.corner()), Cell::rock);
    }
    Rect inside;
    for_each_cell(cells.bounds(), [&](Point p) {
        if (cells[p] != Cell::rock) inside = space::joined(inside, space::cell_at(p));
    });
    return inside.moved(area.corner());
}

/// Themes have no tiles for rock or pits one cell thick, so those become floor that something stands on.
/// So does a pit's cell that has an object on it: FLARE gives furniture the same collision.
DrawnRoom shape_from(Grid<Cell> cells, const Grid<Tile>& object) {
    DrawnRoom room{.cells = cells, .occupied = {cells.width(), cells.height()}};
    for_each_cell(cells.bounds(), [&](Point p) {
        if (cells[p] == Cell::pit && object[p] != 0) cells[p] = Cell::floor;
    });
    for_each_cell(cells.bounds(), [&](Point p) {
        const auto is_alike = [&](Point q) { return cells.at_or(q, Cell::rock) == cells[p]; };
        if (room.cells[p] == Cell::floor || (cells[p] != Cell::floor && lies_in_block(p, is_alike))) return;
        room.cells[p] = Cell::floor;
        room.occupied[p] = 1;
    });
    return room;
}

void add_missing_tiles(const TiledRoom& room, const Tileset& tileset, std::vector<Fault>& warnings) {
    constexpr std::size_t most_named = 10;
    std::set<Tile> named;
    const auto require = [&](Tile tile, Layer layer, Point cell, const Place& place) {
        if (tile == 0 || tileset.contains(tile) || named.size() == most_named || !named.insert(tile).second)
            return;
        warnings.push_back(
            {place,
             fmt::format("the {} tile {} at {} is not in the game's {}, so FLARE draws nothing there",
                         layer_name(layer), tile, cell_text(cell + room.corner), room.tileset),
             "use another tile, or correct the tileset's first_id"});
    };
    for (const auto& [layer, place] : room.layer_places) {
        if (layer == Layer::collision) continue;
        const Grid<Tile>& tiles = layer == Layer::object ? room.object : room.background;
        for_each_cell(tiles.bounds(),
                      [&, which = layer, where = place](Point p) { require(tiles[p], which, p, where); });
    }
    for (const FlareObject& object : room.objects) {
        if (object.kind != FlareObject::Kind::event) continue;
        for (const TileEdit& edit : object.event().mapmod) {
            if (edit.layer != Layer::collision) require(edit.tile, edit.layer, edit.at, object.place);
        }
    }
}

}  // namespace

TiledRoom read_tiled_room(const SourceFile& file) {
    Sources sources;
    return read_tiled_room(file, sources);
}

TiledRoom read_tiled_room(const SourceFile& file, Sources& sources) {
    const std::string_view text = trim(file.text);
    TiledMap map =
        text.starts_with('<') || text.starts_with('{') ? read_tmx(file, sources) : read_tiled_export(file);
    if (!map.layer_places.contains(Layer::collision))
        throw InputError(file.at(), "the room has no collision layer",
                         "add a tile layer named \"collision\"");
    const Rect whole = drawn_area(map, file.at());
    for (TiledObject& object : map.objects)
        object.area = kept_within(object.area, whole.grown(max_tiled_side));
    const Rect inside = inside_of(map, whole);
    if (std::min(inside.w, inside.h) < least_drawn_side || std::max(inside.w, inside.h) > most_drawn_side) {
        throw InputError(file.at(), fmt::format("the room's floor is {} by {} cells", inside.w, inside.h),
                         fmt::format("make each side from {} to {}", least_drawn_side, most_drawn_side));
    }
    warn_of_odd_collision(map);

    TiledRoom room{.tileset = map.tileset,
                   .background = tiles_within(map, Layer::background, inside),
                   .object = tiles_within(map, Layer::object, inside),
                   .corner = inside.corner(),
                   .layer_places = map.layer_places};
    if (const Grid<Tile> bare(inside.w, inside.h);
        map.tileset.empty() && (room.background != bare || room.object != bare)) {
        map.warn(file.at(), "the room names no tileset, so its tiles are not used",
                 "add a map property `tileset`, such as tilesetdefs/tileset_dungeon.txt");
    }
    DrawnRoom shape = shape_from(sketched_cells(map, inside), room.object);
    shape.name = fs::path(file.path).stem().generic_string();
    room.objects = read_flare_objects(map, inside);
    mark_room(shape, map, room.objects, inside.corner(), file.at());
    room.shape = std::make_shared<DrawnRoom>(std::move(shape));
    room.warnings = std::move(map.warnings);
    return room;
}

std::vector<Fault> missing_tiles(const TiledRooms& rooms, const ModStack& mods) {
    std::vector<Fault> warnings;
    for (const auto& [name, room] : rooms) {
        // A shipped room suits any game by its shape.
        if (room.tileset.empty() || is_shipped_room(name)) continue;
        if (!mods.locate(room.tileset).empty()) {
            add_missing_tiles(room, read_tileset(mods.read(room.tileset)), warnings);
            continue;
        }
        warnings.push_back({{room.layer_places.begin()->second.file},
                            fmt::format("the game has no tileset \"{}\", so the room's tiles are not used",
                                        one_line(room.tileset)),
                            suggest(room.tileset, mods.list("tilesetdefs"))});
    }
    return warnings;
}

}  // namespace crescendo
