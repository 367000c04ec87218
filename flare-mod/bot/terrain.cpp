#include "terrain.hpp"

#include <algorithm>
#include <queue>

#include "sight.hpp"

namespace crescendo::bot {
namespace {

// Costs of a step, in tenths of a cell.
constexpr int straight_cost = 10, diagonal_cost = 14, creature_cost = 60, link_cost = 30;
constexpr int trap_cost = 200, beside_trap_cost = 20;

bool opens(const TileEdit& edit) {
    return edit.layer == Layer::collision && edit.tile == walkable;
}

bool is_portal(const MapEvent& event) {
    return event.teleport && event.teleport->map.empty() && event.teleport->to && !is_exit(event);
}

bool on_ground(Point cell) {
    return sight::is_ground(sight::collision(cell));
}

}  // namespace

bool is_active(const MapEvent& event) {
    const auto carries = [](int item) { return sight::item_count(item) > 0; };
    return std::ranges::all_of(event.requires_status, sight::has_status) &&
           std::ranges::none_of(event.requires_not_status, sight::has_status) &&
           std::ranges::all_of(event.requires_item, carries) &&
           std::ranges::none_of(event.requires_not_item, carries);
}

bool is_exit(const MapEvent& event) {
    return event.type == EventType::stairs || event.type == EventType::doorway ||
           event.type == EventType::finish;
}

bool clear_shot(Spot from, Spot to) {
    const int steps = static_cast<int>(distance(from, to) * 4) + 1;
    for (int i = 1; i < steps; ++i) {
        const int cell = sight::collision((from + (to - from) * (static_cast<float>(i) / steps)).cell());
        if (cell == wall || cell == hidden_wall) return false;
    }
    return true;
}

Terrain::Terrain(MapFile map, const BotKind& kind, Random& random)
    : map_(std::move(map)), cells_(map_.collision.width(), map_.collision.height()) {
    for (const MapEvent& event : map_.events) mark(event, kind, random);
}

void Terrain::mark(const MapEvent& event, const BotKind& kind, Random& random) {
    const auto change = [&](const Rect& area, const auto& edit) {
        for_each_cell(area, [&](Point p) {
            if (cells_.contains(p)) edit(cells_[p]);
        });
    };
    const auto index = static_cast<std::size_t>(&event - map_.events.data());
    if (event.type == EventType::room) rooms_.push_back(index);
    if (event.type == EventType::trap && random.chance(kind.skill.wariness)) {
        change(event.location.grown(1),
               [](Cell& c) { c.danger = std::max<int>(c.danger, beside_trap_cost); });
        change(event.location, [](Cell& c) { c.danger = trap_cost; });
    }
    if (event.activate != "on_trigger") return;
    if (is_exit(event) || is_portal(event)) change(event.location, [](Cell& c) { c.leaves = true; });
    const bool noticed = event.type == EventType::secret && kind.style == BotStyle::explorer;
    const bool gate = (event.type == EventType::door || event.type == EventType::one_way || noticed) &&
                      std::ranges::any_of(event.mapmod, opens);
    if (gate || is_portal(event)) {
        links_.push_back(index);
        change(event.location, [](Cell& c) { c.linked = true; });
    }
}

const MapEvent* Terrain::room_at(Point cell) const {
    for (const std::size_t room : rooms_) {
        if (map_.events[room].location.contains(cell)) return &map_.events[room];
    }
    return nullptr;
}

bool Terrain::is_plain(Point cell) const {
    if (!cells_.contains(cell)) return false;
    const int collision = sight::collision(cell);
    return sight::is_ground(collision) && !cells_[cell].leaves && cells_[cell].danger < trap_cost;
}

bool Terrain::is_safe(Point cell) const {
    return is_plain(cell) && !sight::is_creature(sight::collision(cell));
}

bool Terrain::near_trap(Point cell) const {
    return cells_.contains(cell) && cells_[cell].danger > 0;
}

std::vector<Point> Terrain::links_from(Point cell, bool& carried) const {
    std::vector<Point> ends;
    for (const std::size_t link : links_) {
        const MapEvent& event = map_.events[link];
        if (!event.location.contains(cell) || !is_active(event)) continue;
        if (is_portal(event)) {
            carried = true;
            return {*event.teleport->to};
        }
        for (const TileEdit& edit : event.mapmod) {
            if (opens(edit) && !on_ground(edit.at)) ends.push_back(edit.at);
        }
    }
    return ends;
}

std::optional<Route> Terrain::route(Point from, const std::function<bool(Point)>& is_goal) {
    using Entry = std::pair<int, Point>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> frontier;
    ++searches_;
    const auto reach = [&](Point to, Point before, int cost, bool by_link) {
        if (!cells_.contains(to)) return;
        Cell& cell = cells_[to];
        cost += cell.danger + (sight::is_creature(sight::collision(to)) ? creature_cost : 0);
        if (cell.search == searches_ && cell.cost <= cost) return;
        cell.search = searches_;
        cell.cost = cost;
        cell.from = before;
        cell.by_link = by_link;
        frontier.emplace(cost, to);
    };
    reach(from, from, 0, false);
    while (!frontier.empty()) {
        const auto [cost, at] = frontier.top();
        frontier.pop();
        if (cost > cells_[at].cost) continue;
        if (is_goal(at)) return trace_back(from, at);
        bool carried = false;
        if (cells_[at].linked) {
            const std::vector<Point> ends = links_from(at, carried);
            for (const Point end : ends) {
                const Point gap = end - at;
                const int length = carried ? 0 : straight_cost * (std::abs(gap.x) + std::abs(gap.y));
                reach(end, at, cost + link_cost + length, true);
            }
        }
        const auto takes_away = [&, cell = at](const MapEvent& event) {
            return is_exit(event) && event.location.contains(cell) && is_active(event);
        };
        if (carried || (cells_[at].leaves && at != from && std::ranges::any_of(map_.events, takes_away)))
            continue;
        for (const Point heading : headings) {
            const bool diagonal = heading.x != 0 && heading.y != 0;
            if (!on_ground(at + heading)) continue;
            if (diagonal && !(is_safe(at + Point{heading.x, 0}) && is_safe(at + Point{0, heading.y})))
                continue;
            reach(at + heading, at, cost + (diagonal ? diagonal_cost : straight_cost), false);
        }
    }
    return std::nullopt;
}

Route Terrain::trace_back(Point from, Point goal) const {
    Route route = {.goal = goal};
    for (Point at = goal; at != from; at = cells_[at].from) {
        if (cells_[at].by_link) {
            route.cells.clear();
        } else {
            route.cells.push_back(at);
        }
    }
    std::ranges::reverse(route.cells);
    return route;
}

std::optional<Point> Walk::heading(Point hero) {
    if (!ahead_.empty() && ahead_.back() == hero) ahead_.pop_back();
    if (ahead_.empty()) return std::nullopt;
    const Point heading = ahead_.back() - hero;
    if (std::abs(heading.x) > 1 || std::abs(heading.y) > 1 || !on_ground(ahead_.back())) return std::nullopt;
    return heading;
}

}  // namespace crescendo::bot
