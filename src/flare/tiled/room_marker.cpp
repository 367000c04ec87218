#include "flare/tiled/room_marker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "space/geometry.hpp"

namespace crescendo {
namespace {

/// What a warning calls an object that the hero may be unable to get past; empty for any other.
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
            return refuse_door(object, "make it 2 or 3 cells wide and 1 deep");
        }
        const int across = along_x ? area.y : area.x;
        const int last = (along_x ? inside.h : inside.w) - 1;
        const Side low_side = along_x ? Side::north : Side::west;
        const Rect within = area.moved(step(low_side) * (across - std::clamp(across, 0, last)));
        bool has_way_out = false;
        for (const Side side : {low_side, opposite(low_side)}) {
            // A door may be drawn in the wall, as well as on the floor before it.
            const Rect sill = is_rock(within) ? within.moved(step(opposite(side))) : within;
            if (!is_rock(beyond(sill, side))) continue;
            has_way_out = true;
            if (!all_are(sill, State::apart)) continue;
            state_.fill(sill, State::sill);
            sills_.emplace_back(sill.corner(), &object);
            room_->doors.push_back({side, along_x ? area.x : area.y, width});
            return;
        }
        refuse_door(object, has_way_out
                                ? "leave free floor just inside it, and no other door there"
                                : "move it to the edge of the room, where only rock lies straight behind it");
    }

    /// Before `walk`, since a chest stands in the way.
    void add_chest(const TiledObject& object) {
        const Point first = object.cells.empty() ? object.area.corner() : object.cells.front();
        const Point p = first - corner_;
        if (state(p) != State::apart)
            return warn(object, "chest", "move it to free floor, clear of the doors");
        if (object.area.w * object.area.h > 1) {
            warnings_->push_back(
                {object.place,
                 fmt::format("the chest covers several cells, and stands on {},{}", first.x, first.y),
                 "draw each chest on one cell"});
        }
        block({space::cell_at(p), "chest", object.place});
        chests_.emplace_back(p, &object);
    }

    /// Before `walk`: an NPC stands in the way, and nobody walks across a teleporter. False, with a warning,
    /// if there is no free floor for it.
    bool make_way_for(const FlareObject& object) {
        const bool is_npc = object.kind == FlareObject::Kind::npc;
        if (!is_npc && (!object.has("intramap") || object.has("hotspot"))) return true;
        const Rect area = is_npc ? Rect{object.area.x, object.area.y, 1, 1} : object.area;
        if (!all_are(area, State::apart)) return refuse(object, "move it to free floor, clear of the doors");
        block({area, is_npc ? "NPC" : "teleporter", object.place});
        for_each_cell(area, [&](Point p) { room_->skirted.push_back(p); });
        return true;
    }

    /// After `make_way_for`: keeps the ways off an object that the hero may be unable to get past, wherever
    /// in its area it stands. False, with a warning, if the way between the doors needs that floor.
    bool make_way_round(const FlareObject& object) {
        const std::string_view name = hindrance_name(object);
        if (name.empty()) return true;
        const Grid<State> before = state_;
        const bool was_joined = doors_are_joined();
        std::vector<Point> cells;
        for_each_cell(object.area, [&](Point p) {
            if (state(p) == State::blocked) return;
            state_[p] = State::blocked;
            cells.push_back(p);
        });
        const bool is_on_door = std::ranges::any_of(cells, [&](Point p) { return before[p] == State::sill; });
        if (!is_on_door && (!was_joined || doors_are_joined())) {
            room_->skirted.insert(room_->skirted.end(), cells.begin(), cells.end());
            return true;
        }
        state_ = before;
        const Point at = object.area.corner() + corner_;
        warnings_->push_back(
            {object.place,
             fmt::format("the {} at {},{} is not used, as it could bar the way between the doors", name, at.x,
                         at.y),
             "leave a way round all of its cells, and keep it off the doors"});
        return false;
    }

    /// After `walk`: keeps fixtures off the cells that it puts somebody on, and off a hotspot of one cell.
    bool keep_cells_of(const FlareObject& object) {
        if (object.kind == FlareObject::Kind::enemy &&
            space::all_cells(object.area, [&](Point p) { return is_solid(p); }))
            return refuse(object, "move it to floor, and not where that meets the rest only at a corner");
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
        if (sills_.empty() && refused_door_) {
            const auto& [place, cause, mend] = *refused_door_;
            throw InputError(place, "the room has no door that can be used: " + cause, mend);
        }
        if (sills_.empty()) {
            throw InputError(
                warnings_->empty() ? file : warnings_->back().place, "the room has no door that can be used",
                "draw a rectangle of class \"door\", 2 or 3 cells by 1, on free floor at its edge");
        }
        flood(sills_.front().first);
        for (const auto& [p, object] : sills_) {
            if (state(p) != State::reached) refuse_cut_off(p, *object);
        }
        for (const auto& [p, object] : chests_) {
            const auto opens = [&, at = p](Side side) { return state(at + step(side)) == State::reached; };
            if (std::ranges::any_of(all_sides, opens)) {
                room_->chests.push_back(p);
                // The layout would leave out a chest that shuts floor off, such as a niche behind it.
                for_each_cell(space::cell_at(p).grown(1), [&](Point near) {
                    if (state(near) == State::apart) room_->skirted.push_back(near);
                });
            } else {
                warn(*object, "chest", "clear a way to it");
            }
        }
    }

    /// A trap on each free cell of the object that the hero can walk round, as the layout demands.
    void add_traps(const TiledObject& object) {
        const std::vector<Point> cells = free_cells(object, "trap");
        std::vector<Point> needed;
        for (const Point p : cells) {
            state_[p] = State::taken;
            if (can_be_skirted(p)) {
                room_->traps.push_back(p);
            } else {
                state_[p] = State::reached;
                needed.push_back(p + corner_);
            }
        }
        if (needed.empty()) return;
        warnings_->push_back(
            {object.place,
             fmt::format("the trap at {},{}{} is not used, as the hero has no way round it", needed.front().x,
                         needed.front().y,
                         needed.size() == 1 ? "" : fmt::format(", like {} more,", needed.size() - 1)),
             "leave a free cell beside it"});
    }

    void add_spawns(const TiledObject& object) {
        for (const Point p : free_cells(object, "spawn")) {
            state_[p] = State::taken;
            room_->spawns.push_back(p);
        }
    }

    void warn(const TiledObject& object, std::string_view word, std::string mend) {
        warnings_->push_back({object.place,
                              fmt::format("the {} at {},{} is not used", word, object.area.x, object.area.y),
                              std::move(mend)});
    }

private:
    enum class State : std::uint8_t { blocked, apart, sill, reached, taken };

    /// Something that a designer stood on the floor.
    struct Obstacle {
        Rect area;
        std::string_view word;
        Place place;
    };

    State state(Point p) const { return state_.at_or(p, State::blocked); }

    bool all_are(const Rect& area, State wanted) const {
        return space::all_cells(area, [&](Point p) { return state(p) == wanted; });
    }

    /// After `walk`. The painter blocks floor that a hero could only slip into past a corner.
    bool is_solid(Point p) const {
        if (room_->cells.at_or(p, Cell::rock) != Cell::floor || room_->occupied[p] != 0) return true;
        return state(p) == State::apart && std::ranges::any_of(diagonals, [&](Point offset) {
                   return state(p + offset) == State::reached;
               });
    }

    bool is_rock(const Rect& area) const {
        return space::all_cells(area,
                                [&](Point p) { return room_->cells.at_or(p, Cell::rock) == Cell::rock; });
    }

    /// All that a corridor would pass through on its way to a sill.
    Rect beyond(const Rect& sill, Side side) const {
        return space::beside(sill, side, std::max(state_.width(), state_.height()));
    }

    void block(const Obstacle& obstacle) {
        state_.fill(obstacle.area, State::blocked);
        obstacles_.push_back(obstacle);
    }

    bool doors_are_joined() {
        if (sills_.empty()) return false;
        const Grid<State> before = state_;
        flood(sills_.front().first);
        const bool joined = std::ranges::all_of(
            sills_, [&](const auto& sill) { return state(sill.first) == State::reached; });
        state_ = before;
        return joined;
    }

    void refuse_door(const TiledObject& object, std::string mend) {
        warn(object, "door", std::move(mend));
        refused_door_ = warnings_->back();
    }

    /// Takes obstacles away until the door is reached, and blames the last.
    [[noreturn]] void refuse_cut_off(Point sill, const TiledObject& door) {
        for (const auto& [area, word, place] : obstacles_) {
            state_.fill(area, State::apart);
            for (const Side side : all_sides) {
                const auto is_apart = [&](Point p) { return state(p) != State::reached; };
                if (!space::all_cells(space::beside(area, side), is_apart)) flood(area.corner());
            }
            if (state(sill) != State::reached) continue;
            const Point at = area.corner() + corner_;
            throw InputError(
                place,
                fmt::format("the {} at {},{} is in the way, so the door at {},{} cannot be reached", word,
                            at.x, at.y, door.area.x, door.area.y),
                fmt::format("move the {}, or widen the way", word));
        }
        throw InputError(door.place, "this door cannot be reached from the first one",
                         "clear a way between them on the collision layer");
    }

    /// Those that it covers and the doors lead to. Warns if there is none.
    std::vector<Point> free_cells(const TiledObject& object, std::string_view word) {
        std::vector<Point> cells;
        const auto offer = [&](Point p) {
            if (state(p - corner_) == State::reached) cells.push_back(p - corner_);
        };
        if (object.cells.empty())
            for_each_cell(part_within(object.area, state_.bounds().moved(corner_)), offer);
        std::ranges::for_each(object.cells, offer);
        if (cells.empty()) warn(object, word, "move it to free floor that the doors lead to");
        return cells;
    }

    /// Whether the free cells beside one still hang together without it.
    bool can_be_skirted(Point cell) const {
        std::set<Point> sought;
        for (const Side side : all_sides) {
            if (state(cell + step(side)) == State::reached) sought.insert(cell + step(side));
        }
        if (sought.empty()) return true;
        Grid<std::uint8_t> seen(state_.width(), state_.height());
        std::vector<Point> queue = {*sought.begin()};
        for (std::size_t i = 0; i < queue.size() && !sought.empty(); ++i) {
            const Point p = queue[i];
            if (state(p) != State::reached || seen[p] != 0) continue;
            seen[p] = 1;
            sought.erase(p);
            for (const Side side : all_sides) queue.push_back(p + step(side));
        }
        return sought.empty();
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
    std::vector<Obstacle> obstacles_;
    std::optional<Fault> refused_door_;
};

}  // namespace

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

Rect part_within(const Rect& area, const Rect& bounds) {
    const auto clamp = [](std::int64_t value, int from, int length) {
        return static_cast<int>(std::clamp<std::int64_t>(value, from, from + length));
    };
    const int x = clamp(area.x, bounds.x, bounds.w);
    const int y = clamp(area.y, bounds.y, bounds.h);
    return {x, y, clamp(std::int64_t{area.x} + std::max(area.w, 1), bounds.x, bounds.w) - x,
            clamp(std::int64_t{area.y} + std::max(area.h, 1), bounds.y, bounds.h) - y};
}

void mark_room(DrawnRoom& room, TiledMap& map, std::vector<FlareObject>& own, Point corner,
               const Place& file) {
    RoomMarker marker(room, corner, map.warnings);
    std::map<std::optional<Marker>, std::vector<const TiledObject*>> objects;
    for (const TiledObject& object : map.objects) objects[marker_of(object)].push_back(&object);
    for (const TiledObject* door : objects[Marker::door]) marker.add_door(*door);
    for (const TiledObject* chest : objects[Marker::chest]) marker.add_chest(*chest);
    std::erase_if(own, [&](const FlareObject& object) { return !marker.make_way_for(object); });
    std::erase_if(own, [&](const FlareObject& object) { return !marker.make_way_round(object); });
    marker.walk(file);
    std::erase_if(own, [&](const FlareObject& object) { return !marker.keep_cells_of(object); });
    for (const TiledObject* trap : objects[Marker::trap]) marker.add_traps(*trap);
    for (const TiledObject* spawn : objects[Marker::spawn]) marker.add_spawns(*spawn);
    for (const TiledObject* other : objects[std::nullopt]) {
        const auto label =
            std::ranges::find_if(other->labels, [](const auto& text) { return !text.empty(); });
        const std::string name = label == other->labels.end() ? "" : *label;
        const bool lacks_keys = name == "event" || name == "npc";
        marker.warn(*other, fmt::format("object \"{}\"", one_line(name)),
                    lacks_keys ? "give it FLARE's keys as properties, or keep the .tiled-project that has "
                                 "its class's defaults in the room's folder or above it"
                               : suggest(name, {"door", "spawn", "chest", "trap", "event", "npc", "enemy"}));
    }
}

}  // namespace crescendo
