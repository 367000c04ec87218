#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "space/geometry.hpp"
#include "tiled/tiled_map.hpp"

namespace crescendo {
namespace {

/// Turns objects into doors and spots, and says why where it cannot. It works in the room's own cells.
class RoomMarker {
public:
    RoomMarker(DrawnRoom& room, TiledMap& map, Point corner)
        : room_(room), map_(map), corner_(corner), state_(room.cells.width(), room.cells.height()) {
        for_each_cell(state_.bounds(),
                      [&](Point p) { state_[p] = is_floor(p) ? State::free : State::blocked; });
    }

    void mark(std::vector<FlareObject>& own, const Place& file) {
        std::map<std::string, std::vector<TiledObject>> by_role;
        for (TiledObject object : map_.objects) {
            object.area = object.area.moved(Point{} - corner_);
            for (Point& cell : object.cells) cell = cell - corner_;
            by_role[object.role].push_back(std::move(object));
        }
        // First comes all that stands in the way, and then all that needs to be within reach.
        for (const TiledObject& door : by_role["door"]) add_door(door);
        for (const TiledObject& chest : by_role["chest"]) add_chest(chest);
        std::erase_if(own, [&](const FlareObject& object) { return !make_way_for(object); });
        std::erase_if(own, [&](const FlareObject& object) { return !make_way_round(object); });
        require_door(file);
        walk_from_doors();
        for (const Placed& chest : chests_) keep_chest(chest);
        std::erase_if(own, [&](const FlareObject& object) { return !keep_cells_of(object); });
        for (const TiledObject& trap : by_role["trap"]) add_traps(trap);
        for (const TiledObject& spawn : by_role["spawn"]) {
            for (const Point p : free_cells(spawn)) {
                state_[p] = State::taken;
                room_.spawns.push_back(p);
            }
        }
        for (const TiledObject& other : by_role[""]) {
            refuse(other, fmt::format("object \"{}\"", one_line(other.name)),
                   is_one_of(other.name, "event npc")
                       ? "give it FLARE's keys as properties, or keep the .tiled-project that has "
                         "its class's defaults in the room's folder or above it"
                       : suggest(other.name, {"door", "spawn", "chest", "trap", "event", "npc", "enemy"}));
        }
    }

private:
    /// Floor is `free`, or a door's `sill`, until the walk from the doors has `reached` it.
    enum class State : std::uint8_t { blocked, free, sill, reached, taken };

    /// An object that has been given cells of the floor.
    struct Placed {
        Rect area;  ///< As it was drawn.
        Place place;
        Rect cells;
        std::string_view word;
    };

    void add_door(const TiledObject& door) {
        const Rect& area = door.area;
        const bool along_x = area.w > area.h;
        const int width = std::max(area.w, area.h);
        if (width < 2 || width > 3 || std::min(area.w, area.h) != 1)
            return refuse_door(door, "make it 2 or 3 cells wide and 1 deep");
        const int across = along_x ? area.y : area.x;
        const int depth = along_x ? state_.height() : state_.width();
        const Side low_side = along_x ? Side::north : Side::west;
        const Rect within = area.moved(step(low_side) * (across - std::clamp(across, 0, depth - 1)));
        const auto is_rock = [&](Point p) { return room_.cells.at_or(p, Cell::rock) == Cell::rock; };
        bool has_way_out = false;
        for (const Side side : {low_side, opposite(low_side)}) {
            // A door may be drawn in the wall, as well as on the floor before it.
            const Rect sill = space::all_cells(within, is_rock) ? within.moved(step(opposite(side))) : within;
            if (!space::all_cells(space::beside(sill, side, depth), is_rock)) continue;
            has_way_out = true;
            if (!is_free(sill)) continue;
            state_.fill(sill, State::sill);
            sills_.push_back({area, door.place, sill});
            room_.doors.push_back({side, along_x ? area.x : area.y, width});
            return;
        }
        refuse_door(door, has_way_out
                              ? "leave free floor just inside it, and no other door there"
                              : "move it to the edge of the room, where only rock lies straight behind it");
    }

    void add_chest(const TiledObject& chest) {
        const Point cell = chest.cells.empty() ? chest.area.corner() : chest.cells.front();
        if (!block({chest.area, chest.place, space::cell_at(cell), "chest"}, "chest")) return;
        chests_.push_back(obstacles_.back());
        if (chest.area.w * chest.area.h == 1) return;
        map_.warn(chest.place, "the chest covers several cells, and stands on " + shown(cell),
                  "draw each chest on one cell");
    }

    /// An NPC stands in the way, and nobody walks across a teleporter. False if there is no free floor for
    /// it.
    bool make_way_for(const FlareObject& object) {
        const bool is_npc = object.kind == FlareObject::Kind::npc;
        if (!is_npc && (!object.has("intramap") || object.has("hotspot"))) return true;
        const Rect cells = is_npc ? space::cell_at(object.area.corner()) : object.area;
        if (!block({object.area, object.place, cells, is_npc ? "NPC" : "teleporter"}, "object")) return false;
        for_each_cell(cells, [&](Point p) { room_.skirted.push_back(p); });
        return true;
    }

    bool block(const Placed& obstacle, std::string_view word) {
        if (!is_free(obstacle.cells))
            return refuse(obstacle, word, "move it to free floor, clear of the doors");
        state_.fill(obstacle.cells, State::blocked);
        obstacles_.push_back(obstacle);
        return true;
    }

    /// Keeps the ways off an object that the hero may be unable to get past, wherever in its area it stands.
    /// False if the way between the doors needs that floor.
    bool make_way_round(const FlareObject& object) {
        const std::string_view name = hindrance_name(object);
        if (name.empty()) return true;
        const Grid<State> before = state_;
        const bool was_joined = cut_off_door() == nullptr;
        const std::vector<Point> cells = cells_in(object.area, State::free);
        const bool is_on_door = !cells_in(object.area, State::sill).empty();
        state_.fill(object.area, State::blocked);
        if (!is_on_door && (!was_joined || cut_off_door() == nullptr)) {
            room_.skirted.insert(room_.skirted.end(), cells.begin(), cells.end());
            return true;
        }
        state_ = before;
        map_.warn(object.place,
                  fmt::format("the {} at {} is not used, as it could bar the way between the doors", name,
                              shown(object.area.corner())),
                  "leave a way round all of its cells, and keep it off the doors");
        return false;
    }

    void require_door(const Place& file) const {
        if (!sills_.empty()) return;
        const std::string cause = "the room has no door that can be used";
        if (refused_door_)
            throw InputError(refused_door_->place, cause + ": " + refused_door_->cause, refused_door_->mend);
        throw InputError(map_.warnings.empty() ? file : map_.warnings.back().place, cause,
                         "draw a rectangle of class \"door\", 2 or 3 cells by 1, on free floor at its edge");
    }

    /// The floor that the first door leads to.
    space::CellSet reach() const {
        return space::reachable(state_.bounds(), {sills_.front().cells.corner()},
                                [&](Point p) { return state_[p] != State::blocked; });
    }

    /// A door that the first does not lead to; null if there is none.
    const Placed* cut_off_door() const {
        if (sills_.empty()) return nullptr;
        const space::CellSet reached = reach();
        const auto found = std::ranges::find_if(
            sills_, [&](const Placed& sill) { return reached[sill.cells.corner()] == 0; });
        return found == sills_.end() ? nullptr : &*found;
    }

    void walk_from_doors() {
        if (const Placed* door = cut_off_door()) {
            // Takes obstacles away until the door is reached, and blames the last.
            for (const auto& [area, place, cells, word] : obstacles_) {
                state_.fill(cells, State::free);
                if (reach()[door->cells.corner()] == 0) continue;
                throw InputError(
                    place,
                    fmt::format("the {} at {} is in the way, so the door at {} cannot be reached", word,
                                shown(cells.corner()), shown(door->area.corner())),
                    fmt::format("move the {}, or widen the way", word));
            }
            throw InputError(door->place, "this door cannot be reached from the first one",
                             "clear a way between them on the collision layer");
        }
        const space::CellSet reached = reach();
        for_each_cell(state_.bounds(), [&](Point p) {
            if (reached[p] != 0) state_[p] = State::reached;
        });
    }

    void keep_chest(const Placed& chest) {
        if (reached_beside(chest.cells.corner()).empty()) {
            refuse(chest, "chest", "clear a way to it");
            return;
        }
        room_.chests.push_back(chest.cells.corner());
        // The layout would leave out a chest that shuts floor off, such as a niche behind it.
        std::ranges::copy(cells_in(chest.cells.grown(1), State::free), std::back_inserter(room_.skirted));
    }

    /// Keeps fixtures off the cells that it puts somebody on, and off a hotspot of one cell.
    bool keep_cells_of(const FlareObject& object) {
        // The painter blocks floor that a hero could only slip into past a corner.
        const auto is_solid = [&](Point p) {
            const auto touches = [&](Point offset) { return is_reached(p + offset); };
            return !is_floor(p) || (state_[p] == State::free && std::ranges::any_of(diagonals, touches));
        };
        if (object.kind == FlareObject::Kind::enemy && space::all_cells(object.area, is_solid))
            return refuse(object, "object",
                          "move it to floor, and not where that meets the rest only at a corner");
        std::vector<Point> cells = object.cells_of("intramap");
        std::ranges::copy(object.cells_of("spawn"), std::back_inserter(cells));
        if (!std::ranges::all_of(cells, [&](Point p) { return is_reached(p); }))
            return refuse(object, "object",
                          "have its intramap and spawn name free floor that the doors lead to");
        const Rect hotspot = object.event().hotspot;
        if (hotspot.w == 1 && hotspot.h == 1 && is_reached(hotspot.corner()))
            cells.push_back(hotspot.corner());
        room_.kept.insert(room_.kept.end(), cells.begin(), cells.end());
        return true;
    }

    /// A trap on each free cell of the object that the hero can walk round, as the layout demands.
    void add_traps(const TiledObject& trap) {
        std::vector<Point> needed;
        for (const Point p : free_cells(trap)) {
            state_[p] = State::taken;
            if (hang_together(reached_beside(p))) {
                room_.traps.push_back(p);
            } else {
                state_[p] = State::reached;
                needed.push_back(p);
            }
        }
        if (needed.empty()) return;
        const std::string more = needed.size() == 1 ? "" : fmt::format(", like {} more,", needed.size() - 1);
        map_.warn(trap.place,
                  fmt::format("the trap at {}{} is not used, as the hero has no way round it",
                              shown(needed.front()), more),
                  "leave a free cell beside it");
    }

    bool hang_together(const std::vector<Point>& cells) const {
        if (cells.empty()) return true;
        const space::CellSet reached =
            space::reachable(state_.bounds(), {cells.front()}, [&](Point p) { return is_reached(p); });
        return std::ranges::all_of(cells, [&](Point p) { return reached[p] != 0; });
    }

    /// Those that it covers and the doors lead to. Warns if there is none.
    std::vector<Point> free_cells(const TiledObject& object) {
        std::vector<Point> cells =
            object.cells.empty() ? cells_in(object.area, State::reached) : object.cells;
        std::erase_if(cells, [&](Point p) { return !is_reached(p); });
        if (cells.empty()) refuse(object, object.role, "move it to free floor that the doors lead to");
        return cells;
    }

    std::vector<Point> cells_in(const Rect& area, State wanted) const {
        std::vector<Point> cells;
        for_each_cell(space::clipped(area, state_.bounds()), [&](Point p) {
            if (state_[p] == wanted) cells.push_back(p);
        });
        return cells;
    }

    std::vector<Point> reached_beside(Point cell) const {
        std::vector<Point> cells;
        for (const Side side : all_sides) {
            if (is_reached(cell + step(side))) cells.push_back(cell + step(side));
        }
        return cells;
    }

    bool is_floor(Point p) const {
        return room_.cells.at_or(p, Cell::rock) == Cell::floor && room_.occupied[p] == 0;
    }
    bool is_free(const Rect& area) const {
        return std::ssize(cells_in(area, State::free)) == area.w * area.h;
    }
    bool is_reached(Point p) const { return state_.at_or(p, State::blocked) == State::reached; }

    /// A cell as Tiled shows it.
    std::string shown(Point p) const { return cell_text(p + corner_); }

    /// Warns that an object is left out, and returns false.
    bool refuse(const auto& object, std::string_view word, const std::string& mend) {
        map_.warn(object.place, fmt::format("the {} at {} is not used", word, shown(object.area.corner())),
                  mend);
        return false;
    }

    void refuse_door(const TiledObject& door, const std::string& mend) {
        refuse(door, "door", mend);
        refused_door_ = map_.warnings.back();
    }

    DrawnRoom& room_;
    TiledMap& map_;
    Point corner_;
    Grid<State> state_;
    std::vector<Placed> sills_;
    std::vector<Placed> chests_;
    std::vector<Placed> obstacles_;
    std::optional<Fault> refused_door_;
};

}  // namespace

std::string_view hindrance_name(const FlareObject& object) {
    if (object.has("invincible_requires_status") || object.has("invincible_requires_not_status"))
        return "invincible enemy";
    if (object.kind != FlareObject::Kind::event || object.event().activate != "on_trigger") return "";
    // With a hotspot it can be clicked, but it still fires underfoot.
    if (object.has("intramap")) return "teleporter";
    const bool strikes_underfoot =
        object.has("power") && object.has("power_damage") && !object.has("power_path");
    return strikes_underfoot && !object.happens_once() ? "trap" : "";
}

void mark_room(DrawnRoom& room, TiledMap& map, std::vector<FlareObject>& own, Point corner,
               const Place& file) {
    RoomMarker(room, map, corner).mark(own, file);
}

}  // namespace crescendo
