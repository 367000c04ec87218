#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "flare/files/map_file.hpp"
#include "playtest/launch/bot_kinds.hpp"
#include "spot.hpp"

namespace crescendo::bot {

/// Whether the hero now has the statuses and items that the event asks for.
bool is_active(const MapEvent& event);

/// Whether the event takes the hero off the map or ends the run.
bool is_exit(const MapEvent& event);

/// Whether a missile can fly between two spots.
bool clear_shot(Spot from, Spot to);

struct Route {
    /// From the cell after the hero's, up to the goal or to the first door or portal on the way.
    std::vector<Point> cells;
    Point goal;
};

/// The loaded map: its file's events, over the collision as it stands now.
class Terrain {
public:
    /// Each trap is noticed with the chance of the wariness of the bot's skill. Only an explorer notices
    /// secret doors.
    Terrain(MapFile map, const BotKind& kind, Random& random);

    const MapFile& map() const { return map_; }
    /// The "room" event that holds a cell.
    const MapEvent* room_at(Point cell) const;
    /// Ground with no exit, portal or noticed trap on it.
    bool is_plain(Point cell) const;
    /// Plain, and free of creatures.
    bool is_safe(Point cell) const;
    bool near_trap(Point cell) const;

    /// The cheapest way to a goal, through portals and the doors that would open. Only a goal can be an exit.
    std::optional<Route> route(Point from, const std::function<bool(Point)>& is_goal);

private:
    struct Cell {
        std::uint8_t danger = 0;  ///< Extra cost, for a trap on it or beside it.
        bool leaves = false;      ///< An exit or a portal is on it.
        bool linked = false;      ///< A portal, or an event that opens a gate, is on it.
        int search = 0;           ///< The last search that reached it; the rest belongs to that one.
        int cost = 0;
        Point from;
        bool by_link = false;
    };

    void mark(const MapEvent& event, const BotKind& kind, Random& random);
    /// Where the active events on a cell lead, and whether the hero is carried there.
    std::vector<Point> links_from(Point cell, bool& carried) const;
    Route trace_back(Point from, Point goal) const;

    MapFile map_;
    Grid<Cell> cells_;
    std::vector<std::size_t> rooms_;
    std::vector<std::size_t> links_;
    int searches_ = 0;
};

/// Follows a route cell by cell.
class Walk {
public:
    Walk() = default;
    explicit Walk(const Route& route) : ahead_(route.cells.rbegin(), route.cells.rend()) {}

    /// None at the end, and if the hero has left the route or it has been barred.
    std::optional<Point> heading(Point hero);

private:
    std::vector<Point> ahead_;  ///< The next cell is last.
};

}  // namespace crescendo::bot
