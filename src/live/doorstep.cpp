#include "live/doorstep.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <stdexcept>
#include <utility>

#include "flare/check/map_regions.hpp"

namespace crescendo {
namespace {

constexpr Point unreached = {-1, -1};
constexpr int no_room = -1;

bool is_gate(const MapEvent& event) {
    return event.type == EventType::door || event.type == EventType::secret ||
           event.type == EventType::one_way;
}

/// What happens to a hero who wins a room's fight and takes what it holds.
bool is_part_of_clearing(const MapEvent& event) {
    using enum EventType;
    return std::ranges::count(std::array{chest, lever, cleared, warning, wave, kill, reward}, event.type) > 0;
}

/// It is copied to see where a gate would lead, before a key is spent on it.
class FloorWalk {
public:
    /// `room_at` gives each cell's room. Both must outlive this.
    FloorWalk(const MapFile& map, const Grid<int>& room_at)
        : map_(&map),
          room_at_(&room_at),
          collision_(map.collision),
          came_from_(room_at.width(), room_at.height(), unreached) {
        spread({{map.hero_pos, map.hero_pos}});
    }

    /// The first room at whose door the hero can stand, with at most one more gate opened.
    int open_way_to_next_room() {
        std::optional<FloorWalk> best;
        for (const MapEvent& event : map_->events) {
            if (!is_gate(event) || !can_fire(event)) continue;
            FloorWalk opened = *this;
            opened.open(event);
            if (opened.next_room() < (best ? *best : *this).next_room()) best = std::move(opened);
        }
        if (best) *this = std::move(*best);
        if (doors_.empty()) throw std::runtime_error("no way leads to that room");
        return next_room();
    }

    void clear(int room, const Rect& area) {
        passed_.insert(room);
        spread(doors_.extract(room).mapped());
        for (const MapEnemy& enemy : map_->enemies) {
            if (area.overlaps(enemy.location))
                statuses_.insert(enemy.requires_not_status.begin(), enemy.requires_not_status.end());
        }
        const auto is_due = [&](const MapEvent& event) {
            return is_part_of_clearing(event) &&
                   (event.activate == "static" || area.overlaps(event.location)) && can_fire(event);
        };
        for (bool fired = true; std::exchange(fired, false);) {
            for (const MapEvent& event : map_->events) {
                if (!is_due(event)) continue;
                fire(event);
                fired = true;
            }
        }
    }

    Doorstep doorstep(int room, const Rect& area) const {
        Point at = doors_.at(room).front().from;
        while (at != map_->hero_pos && (area.grown(1).contains(at) || !is_fit_to_begin_on(at)))
            at = came_from_[at];
        return {at,
                {statuses_.begin(), statuses_.end()},
                {items_.begin(), items_.end()},
                {passed_.begin(), passed_.end()}};
    }

private:
    struct Step {
        Point from;
        Point to;
    };

    int next_room() const { return doors_.empty() ? std::numeric_limits<int>::max() : doors_.begin()->first; }

    bool can_fire(const MapEvent& event) const {
        const auto is_set = [&](const std::string& status) { return statuses_.contains(status); };
        const auto has_enough = [&](int item) {
            return std::cmp_greater_equal(items_.count(item), std::ranges::count(event.requires_item, item));
        };
        return !fired_.contains(&event) && std::ranges::all_of(event.requires_status, is_set) &&
               std::ranges::none_of(event.requires_not_status, is_set) &&
               std::ranges::all_of(event.requires_item, has_enough) &&
               (!is_gate(event) || has_reached_part_of(event.location));
    }

    void fire(const MapEvent& event) {
        fired_.insert(&event);
        statuses_.insert(event.set_status.begin(), event.set_status.end());
        for (const std::string& status : event.unset_status) statuses_.erase(status);
        for (const int item : event.remove_item) items_.extract(item);
        items_.insert(event.reward_item.begin(), event.reward_item.end());
        // A designer's item is dropped for a hero who lacks it.
        if (event.type == EventType::reward)
            items_.insert(event.requires_not_item.begin(), event.requires_not_item.end());
    }

    void open(const MapEvent& gate) {
        fire(gate);
        std::vector<Step> steps;
        for (const auto& [layer, at, tile] : gate.mapmod) {
            if (layer != Layer::collision || !collision_.contains(at)) continue;
            collision_[at] = tile;
            for (const Side side : all_sides) {
                if (is_reached(at + step(side))) steps.push_back({at + step(side), at});
            }
        }
        spread(std::move(steps));
    }

    /// Walks wherever the steps lead, but stops at the door of each room that is not yet cleared.
    void spread(std::vector<Step> steps) {
        for (std::size_t next = 0; next < steps.size(); ++next) {
            const auto [from, to] = steps[next];
            if (!is_walkable(collision_.at_or(to, wall)) || is_reached(to)) continue;
            if (const int room = (*room_at_)[to]; room != no_room && !passed_.contains(room)) {
                doors_[room].push_back(steps[next]);
                continue;
            }
            came_from_[to] = from;
            if (const auto far_end = portal_from(to)) {
                steps.push_back({to, *far_end});
            } else {
                for (const Side side : all_sides) steps.push_back({to, to + step(side)});
            }
        }
    }

    std::optional<Point> portal_from(Point cell) const {
        for (const MapEvent& event : map_->events) {
            if (event.type == EventType::portal && event.teleport && event.location.contains(cell))
                return event.teleport->to;
        }
        return std::nullopt;
    }

    bool is_reached(Point cell) const { return came_from_.at_or(cell, unreached) != unreached; }

    bool has_reached_part_of(const Rect& area) const {
        bool any = false;
        for_each_cell(area, [&](Point cell) { any = any || is_reached(cell); });
        return any;
    }

    /// FLARE judges the place before any event has opened a gate.
    bool is_fit_to_begin_on(Point cell) const {
        return is_walkable(map_->collision[cell]) &&
               std::ranges::none_of(map_->events, [&](const MapEvent& event) {
                   using enum EventType;
                   return (event.type == trap || event.type == portal || event.type == stairs) &&
                          event.location.contains(cell);
               });
    }

    const MapFile* map_;
    const Grid<int>* room_at_;
    Grid<Tile> collision_;
    Grid<Point> came_from_;
    std::map<int, std::vector<Step>> doors_;  ///< The steps into each room that is within reach, by room.
    std::set<int> passed_;
    std::set<const MapEvent*> fired_;
    std::set<std::string> statuses_;
    std::multiset<int> items_;
};

}  // namespace

Doorstep walk_to_room(const MapFile& map, const std::vector<Rect>& rooms, int room) {
    Grid<int> room_at(map.collision.width(), map.collision.height(), no_room);
    for (int index = 0; index < std::ssize(rooms); ++index) room_at.fill(rooms[index], index);
    FloorWalk walk(map, room_at);
    for (int next = walk.open_way_to_next_room(); next != room; next = walk.open_way_to_next_room())
        walk.clear(next, rooms[next]);
    return walk.doorstep(room, rooms[room]);
}

}  // namespace crescendo
