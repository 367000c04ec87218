#include "flare/tiled/tiled_room.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/tiled/room_marker.hpp"

namespace crescendo {
namespace {

constexpr int least_drawn_side = 4;
constexpr int most_drawn_side = 64;

/// An enemy without a category is a spawn spot, and a class or name that is a marker's wins over the layer's.
std::optional<FlareObject::Kind> flare_kind_of(const TiledObject& object) {
    using enum FlareObject::Kind;
    if (object.keys.empty()) return std::nullopt;
    for (const std::string& label : object.labels) {
        if (label == "event" || label == "events") return event;
        if (label == "npc" || label == "npcs") return npc;
        const bool has_category = std::ranges::count(object.keys, "category", &KeyLine::key) > 0;
        if ((label == "enemy" || label == "enemies") && has_category) return enemy;
        if (marker_of({{label}})) break;
    }
    return std::nullopt;
}

template <typename T>
Grid<T> cut_out(const Grid<T>& grid, const Rect& area) {
    Grid<T> part(area.w, area.h);
    for_each_cell(part.bounds(), [&](Point p) { part[p] = grid.at_or(p + area.corner(), T{}); });
    return part;
}

/// `area` is in Tiled's cells. A layer that the map lacks has no tiles.
Grid<Tile> tiles_within(TiledMap& map, Layer layer, const Rect& area) {
    return cut_out(map.layers[layer], area.moved(Point{} - map.bounds.corner()));
}

bool is_door_marker(const TiledObject& object) {
    return marker_of(object) == Marker::door && !flare_kind_of(object);
}

/// An infinite map has no edge, so it ends with its tiles. If a door lies beyond them, the room was drawn
/// without outer walls, and it ends with its objects.
Rect drawn_area(const TiledMap& map, const Place& file) {
    const auto is_door_beyond = [&](const TiledObject& object) {
        return is_door_marker(object) && rect_round(map.bounds, object.area) != map.bounds;
    };
    Rect area = map.bounds;
    if (!map.infinite || std::ranges::none_of(map.objects, is_door_beyond)) return area;
    for (const TiledObject& object : map.objects) area = rect_round(area, object.area);
    require_tiled_size(file, {area.w, area.h});
    return area;
}

/// What the collision layer says. Where there is floor art, a cell without any is outside the room.
Grid<Cell> sketched_cells(const Grid<Tile>& collision, const Grid<Tile>& background) {
    const bool has_floor_art = background != Grid<Tile>(background.width(), background.height());
    Grid<Cell> cells(collision.width(), collision.height(), Cell::rock);
    for_each_cell(cells.bounds(), [&](Point p) {
        if (collision[p] == low || collision[p] == hidden_low) cells[p] = Cell::pit;
        if (collision[p] == walkable && (background[p] != 0 || !has_floor_art)) cells[p] = Cell::floor;
    });
    return cells;
}

void warn_of_odd_collision(TiledMap& map) {
    const Grid<Tile>& collision = map.layers[Layer::collision];
    std::optional<Point> odd;
    for_each_cell(collision.bounds(), [&](Point p) {
        if (!odd && collision[p] > hidden_low) odd = p;
    });
    if (!odd) return;
    map.warnings.push_back(
        {map.layer_places[Layer::collision],
         fmt::format("the collision tile {} at {},{} is not one of FLARE's, and is taken for rock",
                     collision[*odd], odd->x + map.bounds.x, odd->y + map.bounds.y),
         "use the first four tiles of the collision tileset"});
}

/// The smallest rectangle round all that is not rock. Gaps left in the wall for doors do not count.
/// `corner` is that of `cells`. It and the result are in Tiled's cells.
Rect inside_of(Grid<Cell> cells, Point corner, const std::vector<TiledObject>& objects) {
    for (const TiledObject& object : objects) {
        const bool is_gap = is_door_marker(object) && object.area.w * object.area.h <= 3;
        if (is_gap) cells.fill(object.area.moved(Point{} - corner), Cell::rock);
    }
    Rect inside;
    for_each_cell(cells.bounds(), [&](Point p) {
        if (cells[p] != Cell::rock) inside = rect_round(inside, {p.x, p.y, 1, 1});
    });
    return inside.moved(corner);
}

bool in_block_of_its_kind(const Grid<Cell>& cells, Point p) {
    return lies_in_block(p, [&](Point q) { return cells.at_or(q, Cell::rock) == cells[p]; });
}

/// Themes have no tiles for rock or pits one cell thick, so those become floor that something stands on.
/// So does a pit's cell that has an object on it: FLARE gives furniture the same collision.
DrawnRoom shape_from(Grid<Cell> cells, const Grid<Tile>& object) {
    DrawnRoom room;
    room.occupied = Grid<std::uint8_t>(cells.width(), cells.height());
    for_each_cell(cells.bounds(), [&](Point p) {
        if (cells[p] != Cell::pit || object[p] == 0) return;
        cells[p] = Cell::floor;
        room.occupied[p] = 1;
    });
    room.cells = cells;
    for_each_cell(cells.bounds(), [&](Point p) {
        if (cells[p] == Cell::floor || in_block_of_its_kind(cells, p)) return;
        room.cells[p] = Cell::floor;
        room.occupied[p] = 1;
    });
    return room;
}

/// Takes them out of the map's objects, and moves them into the room's own cells.
std::vector<FlareObject> take_flare_objects(TiledMap& map, const Rect& inside) {
    std::vector<FlareObject> taken;
    for (const TiledObject& object : map.objects) {
        const std::string at = fmt::format("the object at {},{}", object.area.x, object.area.y);
        if (const auto kind = flare_kind_of(object)) {
            try {
                taken.push_back(read_flare_object(object, *kind, inside).moved(Point{} - inside.corner()));
                if (!object.cells.empty()) {
                    map.warnings.push_back(
                        {object.place, at + " gets the whole rectangle round its shape",
                         "draw it as rectangles along the grid, which are all that FLARE has"});
                }
            } catch (const InputError& error) {
                const auto& [place, cause, mend] = error.fault();
                map.warnings.push_back({place, fmt::format("{} is not used: {}", at, cause), mend});
            }
        } else if (marker_of(object) && !object.keys.empty()) {
            map.warnings.push_back(
                {object.place, at + " is a marker, so its properties are not used",
                 "for one of FLARE's own, give it the class event, npc, or enemy with a category"});
        }
    }
    std::erase_if(map.objects, [](const TiledObject& object) { return flare_kind_of(object).has_value(); });
    return taken;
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
    if (!map.layers.contains(Layer::collision)) {
        throw InputError(file.at(), "the room has no collision layer",
                         "add a tile layer named \"collision\"");
    }
    const Rect whole = drawn_area(map, file.at());
    for (TiledObject& object : map.objects)
        object.area = part_within(object.area, whole.grown(max_tiled_side));
    const Grid<Cell> cells = sketched_cells(tiles_within(map, Layer::collision, whole),
                                            tiles_within(map, Layer::background, whole));
    const Rect inside = inside_of(cells, whole.corner(), map.objects);
    if (std::min(inside.w, inside.h) < least_drawn_side || std::max(inside.w, inside.h) > most_drawn_side) {
        throw InputError(file.at(), fmt::format("the room's floor is {} by {} cells", inside.w, inside.h),
                         fmt::format("make each side from {} to {}", least_drawn_side, most_drawn_side));
    }

    TiledRoom room;
    room.tileset = map.tileset;
    room.corner = inside.corner();
    room.layer_places = map.layer_places;
    warn_of_odd_collision(map);
    room.background = tiles_within(map, Layer::background, inside);
    room.object = tiles_within(map, Layer::object, inside);
    if (const Grid<Tile> bare(inside.w, inside.h);
        map.tileset.empty() && (room.background != bare || room.object != bare)) {
        map.warnings.push_back({file.at(), "the room names no tileset, so its tiles are not used",
                                "add a map property `tileset`, such as tilesetdefs/tileset_dungeon.txt"});
    }
    DrawnRoom shape = shape_from(cut_out(cells, inside.moved(Point{} - whole.corner())), room.object);
    shape.name = fs::path(file.path).stem().string();
    room.objects = take_flare_objects(map, inside);
    mark_room(shape, map, room.objects, inside.corner(), file.at());
    room.shape = std::make_shared<DrawnRoom>(std::move(shape));
    room.warnings = std::move(map.warnings);
    return room;
}

std::map<std::string, std::shared_ptr<const DrawnRoom>> room_shapes(const TiledRooms& rooms) {
    std::map<std::string, std::shared_ptr<const DrawnRoom>> shapes;
    for (const auto& [name, room] : rooms) shapes[name] = room.shape;
    return shapes;
}

}  // namespace crescendo
