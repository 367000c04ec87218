#include "flare/tiled/tiled_room.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/tiled/tiled_map.hpp"

namespace crescendo {
namespace {

constexpr int least_drawn_side = 4;
constexpr int most_drawn_side = 64;

enum class Marker { door, spawn, chest, trap };

std::optional<Marker> marker_of(const TiledObject& object) {
    const std::map<std::string, Marker> words = {{"door", Marker::door},
                                                 {"spawn", Marker::spawn},
                                                 {"enemy", Marker::spawn},
                                                 {"chest", Marker::chest},
                                                 {"trap", Marker::trap}};
    for (const std::string& label : object.labels) {
        for (const auto& [word, marker] : words) {
            if (label == word || label == word + "s") return marker;
        }
    }
    return std::nullopt;
}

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

/// The part of `area` that lies in `bounds`.
Rect part_within(const Rect& area, const Rect& bounds) {
    const auto clamp = [](std::int64_t value, int from, int length) {
        return static_cast<int>(std::clamp<std::int64_t>(value, from, from + length));
    };
    const int x = clamp(area.x, bounds.x, bounds.w);
    const int y = clamp(area.y, bounds.y, bounds.h);
    return {x, y, clamp(std::int64_t{area.x} + std::max(area.w, 1), bounds.x, bounds.w) - x,
            clamp(std::int64_t{area.y} + std::max(area.h, 1), bounds.y, bounds.h) - y};
}

template <typename T>
Grid<T> cut_out(const Grid<T>& grid, const Rect& area) {
    Grid<T> part(area.w, area.h);
    for_each_cell(part.bounds(), [&](Point p) { part[p] = grid.at_or(p + area.corner(), T{}); });
    return part;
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

/// The smallest rectangle round all that is not rock. Gaps left in the wall for doors do not count.
Rect inside_of(Grid<Cell> cells, const std::vector<TiledObject>& objects) {
    for (const TiledObject& object : objects) {
        const bool is_gap =
            marker_of(object) == Marker::door && !flare_kind_of(object) && object.area.w * object.area.h <= 3;
        if (is_gap) cells.fill(object.area, Cell::rock);
    }
    Point least = {cells.width(), cells.height()};
    Point most = {-1, -1};
    for_each_cell(cells.bounds(), [&](Point p) {
        if (cells[p] == Cell::rock) return;
        least = {std::min(least.x, p.x), std::min(least.y, p.y)};
        most = {std::max(most.x, p.x), std::max(most.y, p.y)};
    });
    return {least.x, least.y, std::max(most.x - least.x + 1, 0), std::max(most.y - least.y + 1, 0)};
}

bool in_block_of_its_kind(const Grid<Cell>& cells, Point p) {
    return std::ranges::any_of(std::array<Point, 4>{{{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}}, [&](Point d) {
        const auto same = [&](Point q) { return cells.at_or(p + q, Cell::rock) == cells[p]; };
        return same(d) && same({d.x, 0}) && same({0, d.y});
    });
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

/// Turns objects into doors and spots, and says why where it cannot.
class RoomMarker {
public:
    RoomMarker(DrawnRoom& room, Point corner, std::vector<Fault>& warnings)
        : room_(&room),
          corner_(corner),
          warnings_(&warnings),
          state_(room.cells.width(), room.cells.height()) {
        for_each_cell(state_.bounds(), [&](Point p) {
            state_[p] = room.cells[p] == Cell::floor && room.occupied[p] == 0 ? State::apart : State::blocked;
        });
    }

    void add_door(const TiledObject& object) {
        const Rect area = object.area.moved(Point{} - corner_);
        const Rect inside = state_.bounds();
        const bool along_x = area.w > area.h;
        const int width = std::max(area.w, area.h);
        if (width < 2 || width > 3 || std::min(area.w, area.h) != 1) {
            return warn(object, "door", "make it 2 or 3 cells wide and 1 deep");
        }
        const int across = along_x ? area.y : area.x;
        const int last = (along_x ? inside.h : inside.w) - 1;
        if (across > 0 && across < last) return warn(object, "door", "move it to the edge of the room");
        const int edge = across <= 0 ? 0 : last;
        const Rect sill = along_x ? Rect{area.x, edge, width, 1} : Rect{edge, area.y, 1, width};
        if (!all_are(sill, State::apart))
            return warn(object, "door", "leave free floor just inside it, and no other door there");
        state_.fill(sill, State::sill);
        sills_.emplace_back(sill.corner(), &object);
        const Side low_side = along_x ? Side::north : Side::west;
        room_->doors.push_back(
            {across <= 0 ? low_side : opposite(low_side), along_x ? area.x : area.y, width});
    }

    /// Before `walk`, since a chest stands in the way.
    void add_chest(const TiledObject& object) {
        const Point p = object.area.corner() - corner_;
        if (state(p) != State::apart)
            return warn(object, "chest", "move it to free floor, clear of the doors");
        state_[p] = State::blocked;
        chests_.emplace_back(p, &object);
    }

    /// Before `walk`: an NPC stands in the way, and nobody walks across a teleporter. False, with a warning,
    /// if there is no free floor for it.
    bool make_way_for(const FlareObject& object) {
        const bool is_npc = object.kind == FlareObject::Kind::npc;
        if (!is_npc && (!object.has("intramap") || object.has("hotspot"))) return true;
        const Rect area = is_npc ? Rect{object.area.x, object.area.y, 1, 1} : object.area;
        if (!all_are(area, State::apart)) return refuse(object, "move it to free floor, clear of the doors");
        state_.fill(area, State::blocked);
        for_each_cell(area, [&](Point p) { room_->skirted.push_back(p); });
        return true;
    }

    /// After `walk`: keeps fixtures off the cells that it puts somebody on, and off a hotspot of one cell.
    bool keep_cells_of(const FlareObject& object) {
        std::vector<Point> cells = object.cells_of("intramap");
        std::ranges::copy(object.cells_of("spawn"), std::back_inserter(cells));
        if (!std::ranges::all_of(cells, [&](Point p) { return state(p) == State::reached; }))
            return refuse(object, "have its intramap and spawn name free floor that the doors lead to");
        const Rect hotspot = object.event().hotspot;
        if (hotspot.w == 1 && hotspot.h == 1 && state(hotspot.corner()) == State::reached)
            cells.push_back(hotspot.corner());
        room_->kept.insert(room_->kept.end(), cells.begin(), cells.end());
        return true;
    }

    /// Finds the floor that the doors lead to, and keeps the chests beside it.
    void walk(const Place& file) {
        if (sills_.empty()) {
            throw InputError(
                warnings_->empty() ? file : warnings_->back().place, "the room has no door that can be used",
                "draw a rectangle of class \"door\", 2 or 3 cells by 1, on free floor at its edge");
        }
        flood(sills_.front().first);
        for (const auto& [p, object] : sills_) {
            if (state(p) == State::reached) continue;
            throw InputError(
                object->place, "this door cannot be reached from the first one",
                "clear a way between them on the collision layer, past any chest, NPC or teleporter");
        }
        for (const auto& [p, object] : chests_) {
            const auto opens = [&, at = p](Side side) { return state(at + step(side)) == State::reached; };
            if (std::ranges::any_of(all_sides, opens)) {
                room_->chests.push_back(p);
            } else {
                warn(*object, "chest", "clear a way to it");
            }
        }
    }

    /// Each free cell of the object is a spot.
    void add_spots(const TiledObject& object, std::string_view word, std::vector<Point>& spots) {
        const std::size_t before = spots.size();
        for_each_cell(part_within(object.area.moved(Point{} - corner_), state_.bounds()), [&](Point p) {
            if (state_[p] != State::reached) return;
            state_[p] = State::taken;
            spots.push_back(p);
        });
        if (spots.size() == before) warn(object, word, "move it to free floor that the doors lead to");
    }

    void warn(const TiledObject& object, std::string_view word, std::string mend) {
        warnings_->push_back({object.place,
                              fmt::format("the {} at {},{} is not used", word, object.area.x, object.area.y),
                              std::move(mend)});
    }

private:
    enum class State : std::uint8_t { blocked, apart, sill, reached, taken };

    State state(Point p) const { return state_.at_or(p, State::blocked); }

    bool all_are(const Rect& area, State wanted) const {
        bool all = true;
        for_each_cell(area, [&](Point p) { all = all && state(p) == wanted; });
        return all;
    }

    bool refuse(const FlareObject& object, std::string mend) {
        warn({.area = object.area.moved(corner_), .place = object.place}, "object", std::move(mend));
        return false;
    }

    void flood(Point start) {
        for (std::vector<Point> open = {start}; !open.empty();) {
            const Point p = open.back();
            open.pop_back();
            if (state(p) != State::apart && state(p) != State::sill) continue;
            state_[p] = State::reached;
            for (const Side side : all_sides) open.push_back(p + step(side));
        }
    }

    DrawnRoom* room_;
    Point corner_;
    std::vector<Fault>* warnings_;
    Grid<State> state_;
    std::vector<std::pair<Point, const TiledObject*>> sills_;
    std::vector<std::pair<Point, const TiledObject*>> chests_;
};

/// Takes them out of the map's objects, and moves them into the room's own cells.
std::vector<FlareObject> take_flare_objects(TiledMap& map, const Rect& inside) {
    std::vector<FlareObject> taken;
    for (const TiledObject& object : map.objects) {
        const std::string at = fmt::format("the object at {},{}", object.area.x, object.area.y);
        if (const auto kind = flare_kind_of(object)) {
            try {
                taken.push_back(read_flare_object(object, *kind, inside).moved(Point{} - inside.corner()));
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

void mark_room(DrawnRoom& room, TiledMap& map, std::vector<FlareObject>& own, Point corner,
               const Place& file) {
    RoomMarker marker(room, corner, map.warnings);
    std::map<std::optional<Marker>, std::vector<const TiledObject*>> objects;
    for (const TiledObject& object : map.objects) objects[marker_of(object)].push_back(&object);
    for (const TiledObject* door : objects[Marker::door]) marker.add_door(*door);
    for (const TiledObject* chest : objects[Marker::chest]) marker.add_chest(*chest);
    std::erase_if(own, [&](const FlareObject& object) { return !marker.make_way_for(object); });
    marker.walk(file);
    std::erase_if(own, [&](const FlareObject& object) { return !marker.keep_cells_of(object); });
    for (const TiledObject* trap : objects[Marker::trap]) marker.add_spots(*trap, "trap", room.traps);
    for (const TiledObject* spawn : objects[Marker::spawn]) marker.add_spots(*spawn, "spawn", room.spawns);
    for (const TiledObject* other : objects[std::nullopt]) {
        const auto label =
            std::ranges::find_if(other->labels, [](const auto& text) { return !text.empty(); });
        const std::string name = label == other->labels.end() ? "" : *label;
        const bool lacks_keys = name == "event" || name == "npc";
        marker.warn(*other, fmt::format("object \"{}\"", name),
                    lacks_keys ? "give it FLARE's keys as properties"
                               : suggest(name, {"door", "spawn", "chest", "trap", "event", "npc", "enemy"}));
    }
}

}  // namespace

TiledRoom read_tiled_room(const SourceFile& file) {
    TiledMap map = trim(file.text).starts_with('<') ? read_tmx(file) : read_tiled_export(file);
    if (!map.layers.contains(Layer::collision)) {
        throw InputError(file.at(), "the room has no collision layer",
                         "add a tile layer named \"collision\"");
    }
    const Grid<Tile>& collision = map.layers[Layer::collision];
    const Rect whole = collision.bounds();
    for (TiledObject& object : map.objects)
        object.area = part_within(object.area, whole.grown(max_tiled_side));
    const Grid<Cell> cells = sketched_cells(collision, cut_out(map.layers[Layer::background], whole));
    const Rect inside = inside_of(cells, map.objects);
    if (std::min(inside.w, inside.h) < least_drawn_side || std::max(inside.w, inside.h) > most_drawn_side) {
        throw InputError(file.at(), fmt::format("the room's floor is {} by {} cells", inside.w, inside.h),
                         fmt::format("make each side from {} to {}", least_drawn_side, most_drawn_side));
    }

    TiledRoom room;
    room.tileset = map.tileset;
    room.background = cut_out(map.layers[Layer::background], inside);
    room.object = cut_out(map.layers[Layer::object], inside);
    if (const Grid<Tile> bare(inside.w, inside.h);
        map.tileset.empty() && (room.background != bare || room.object != bare)) {
        map.warnings.push_back({file.at(), "the room names no tileset, so its tiles are not used",
                                "add a map property `tileset`, such as tilesetdefs/tileset_dungeon.txt"});
    }
    DrawnRoom shape = shape_from(cut_out(cells, inside), room.object);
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
