#include "floor/stations.hpp"

#include <algorithm>
#include <climits>
#include <cstdlib>

namespace crescendo {
namespace {

constexpr int unreached = INT_MAX / 2;
/// A pit or a trap between a foe and the way in is worth this many steps of distance.
constexpr int worth_of_cover = 6;

void spread_steps(const Floor& floor, Point from, Grid<int>& steps) {
    if (steps.at_or(from, 0) != unreached) return;
    steps[from] = 0;
    std::vector<Point> queue = {from};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const Side side : all_sides) {
            const Point p = queue[next] + step(side);
            if (!is_ground(floor.cells.at_or(p, Cell::rock)) || steps[p] != unreached) continue;
            steps[p] = steps[queue[next]] + 1;
            queue.push_back(p);
        }
    }
}

Point way_in(const FloorRoom& room, const Grid<int>& steps) {
    Point nearest = room.area.centre();
    for_each_cell(room.area, [&](Point p) {
        if (steps[p] < steps[nearest]) nearest = p;
    });
    return nearest;
}

int cells_apart(Point one, Point other) {
    return std::max(std::abs(one.x - other.x), std::abs(one.y - other.y));
}

/// The pits and traps on the straight line between two cells.
int cover_between(const Floor& floor, Point from, Point to) {
    const int length = cells_apart(from, to);
    int count = 0;
    for (int along = 1; along < length; ++along) {
        const Point p = from + Point{(to.x - from.x) * along / length, (to.y - from.y) * along / length};
        const bool trapped = std::ranges::any_of(floor.fixtures, [&](const Fixture& fixture) {
            return fixture.kind == FixtureKind::underfoot && fixture.area.contains(p);
        });
        count += int{trapped || floor.cells[p] == Cell::pit};
    }
    return count;
}

}  // namespace

Grid<int> steps_from_arrival(const Floor& floor) {
    Grid<int> steps(floor.cells.width(), floor.cells.height(), unreached);
    for (const FixtureKind kind : {FixtureKind::stairs_up, FixtureKind::doorway, FixtureKind::pad}) {
        for (const Fixture& fixture : floor.fixtures) {
            if (fixture.kind == kind) spread_steps(floor, fixture.approach.centre(), steps);
        }
    }
    return steps;
}

std::vector<Station> choose_stations(const std::vector<Combatant>& foes, const Floor& floor,
                                     const FloorRoom& room, const Grid<int>& steps) {
    const Point door = way_in(room, steps);
    // A designer's own spawns come first, and foes take no others while those last.
    const std::size_t marked = room.drawn ? room.drawn->spawns.size() : 0;
    std::vector<Point> free = room.spawns;
    if (marked > 0) free.resize(std::min(free.size(), std::max(marked, foes.size())));
    std::vector<Station> stations;
    for (const Combatant& foe : foes) {
        const auto fitness = [&](Point p) {
            if (foe.post == Post::apart) {
                int nearest = cells_apart(p, door);
                for (const Station& other : stations) nearest = std::min(nearest, cells_apart(p, other.at));
                return nearest;
            }
            if (foe.post == Post::front) return -steps[p];
            if (foe.post == Post::cover) return steps[p] + worth_of_cover * cover_between(floor, door, p);
            return foe.post == Post::back || foe.post == Post::patrol ? steps[p] : 0;
        };
        const auto best = std::ranges::max_element(free, {}, fitness);
        Station& station = stations.emplace_back(Station{*best});
        free.erase(best);
        if (foe.post == Post::patrol && foe.species->walks() && foe.arrival == Arrival::first)
            station.patrols_to =
                std::ranges::max(room.spawns, {}, [&](Point p) { return cells_apart(p, station.at); });
    }
    return stations;
}

}  // namespace crescendo
