#include "floor/battlefield.hpp"

#include <algorithm>
#include <climits>
#include <cmath>

#include "space/geometry.hpp"

namespace crescendo {
namespace {

constexpr int unreached = INT_MAX / 2;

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

/// The room's cell that the hero comes to first.
Point way_in(const FloorRoom& room, const Grid<int>& steps) {
    Point nearest = room.area.centre();
    for_each_cell(room.area, [&](Point p) {
        if (steps[p] < steps[nearest]) nearest = p;
    });
    return nearest;
}

/// The cells on the straight line between two others.
std::vector<Point> cells_between(Point from, Point to) {
    const int length = cells_apart(from, to);
    std::vector<Point> cells;
    for (int along = 1; along < length; ++along)
        cells.push_back(from + Point{(to.x - from.x) * along / length, (to.y - from.y) * along / length});
    return cells;
}

/// The middle of a range such as "2,4", or a single number.
double middle_of(const std::string& range) {
    Fields fields(range);
    const double least = fields.number();
    return (least + std::max(least, fields.number())) / 2;
}

/// FLARE draws from the category's enemies within the group's levels. The middling one stands for them all.
const Species* usual_species(const KeySection& group, const Bestiary& bestiary) {
    const std::vector<int> levels = integers_of(group.get("level", "0"));
    const int highest = levels.empty() ? 0 : std::ranges::max(levels);
    std::vector<const Species*> drawn_from;
    for (const Species& one : bestiary.species) {
        const bool has_level = highest == 0 || (one.level >= levels.front() && one.level <= highest);
        if (has_level && std::ranges::count(one.categories, group.get("category")) > 0)
            drawn_from.push_back(&one);
    }
    std::ranges::stable_sort(drawn_from, {}, [](const Species* one) { return one->health * one->damage; });
    return drawn_from.empty() ? nullptr : drawn_from[drawn_from.size() / 2];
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

Battlefield measure_room(const Floor& floor, const FloorRoom& room, const Grid<int>& steps) {
    constexpr int by_the_door = 3;
    const Point door = way_in(room, steps);
    const auto is_open = [&](Point p) { return is_ground(floor.cells.at_or(p, Cell::rock)); };
    Battlefield field = {.cells = 0, .narrowness = 0, .cells_by_door = 0};
    for_each_cell(room.area, [&](Point p) {
        field.has_pits = field.has_pits || floor.cells[p] == Cell::pit;
        if (!is_open(p)) return;
        ++field.cells;
        field.cells_by_door += int{cells_apart(p, door) <= by_the_door};
        if (!std::ranges::all_of(all_sides, [&](Side side) { return is_open(p + step(side)); }))
            field.narrowness += 1;
    });
    field.narrowness /= std::max(field.cells, 1);
    return field;
}

Stations stations_of(const Floor& floor, const FloorRoom& room, const Grid<int>& steps) {
    const auto is_rock = [&](Point cell) { return floor.cells[cell] == Cell::rock; };
    const auto is_cover = [&](Point cell) {
        return floor.cells[cell] == Cell::pit ||
               std::ranges::any_of(floor.fixtures, [&](const Fixture& fixture) {
                   return fixture.kind == FixtureKind::underfoot && fixture.area.contains(cell);
               });
    };
    const Point door = way_in(room, steps);
    Stations stations = {.way_in = door, .marked = room.drawn ? room.drawn->spawns.size() : 0};
    for (const Point spawn : room.spawns) {
        const std::vector<Point> line = cells_between(door, spawn);
        const int direct = std::max(space::steps_between(door, spawn), 1);
        const int walk = steps[spawn] == unreached ? direct : std::max(steps[spawn] - steps[door], 1);
        const Point offset = spawn - door;
        stations.all.push_back({.at = spawn,
                                .steps = walk,
                                .distance = std::sqrt(std::max(offset.x * offset.x + offset.y * offset.y, 1)),
                                .detour = std::max(static_cast<double>(walk) / direct, 1.0),
                                .in_sight = std::ranges::none_of(line, is_rock),
                                .cover = static_cast<int>(std::ranges::count_if(line, is_cover))});
    }
    return stations;
}

void add_drawn_threats(const TiledRoom& drawn, const Bestiary& bestiary, Battlefield& field) {
    constexpr double most_in_a_group = 100;
    for (const FlareObject& object : drawn.objects) {
        const KeySection keys = {.lines = object.keys};
        if (object.has("requires_status")) continue;
        if (object.has("power_damage") && !object.has("hotspot")) {
            const int cells = std::max(object.area.w * object.area.h, 1);
            field.drawn_traps += cells;
            field.drawn_trap_damage +=
                (middle_of(keys.get("power_damage")) - field.drawn_trap_damage) * cells / field.drawn_traps;
        }
        const Species* species =
            object.kind == FlareObject::Kind::enemy ? usual_species(keys, bestiary) : nullptr;
        if (species == nullptr) continue;
        const double count = middle_of(keys.get("number", "1")) * middle_of(keys.get("chance", "100")) / 100;
        const long members = std::lround(std::clamp(count, 0.0, most_in_a_group));
        // FLARE scatters a group over its area.
        const int spacing =
            std::max(static_cast<int>(std::sqrt(object.area.w * object.area.h / std::max(count, 1.0))), 1);
        for (long member = 0; member < members; ++member) {
            field.drawn_foes.push_back(
                {.species = species, .station = {.spacing = member == 0 ? Station::alone : spacing}});
        }
    }
}

}  // namespace crescendo
