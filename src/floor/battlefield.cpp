#include "floor/battlefield.hpp"

#include <algorithm>
#include <climits>
#include <cmath>
#include <numeric>
#include <span>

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

double mean_of(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// How the places for foes lie from the way in.
void measure_spawns(const Floor& floor, const FloorRoom& room, const Grid<int>& steps, Point door,
                    Battlefield& field) {
    constexpr std::size_t usual_pack = 5;
    std::vector<double> walks, detours, seen;
    for (const Point spawn : room.spawns) {
        if (steps[spawn] == unreached) continue;
        walks.push_back(std::max(steps[spawn] - steps[door], 1));
        detours.push_back(std::max(walks.back() / std::max(space::steps_between(door, spawn), 1), 1.0));
        const auto is_rock = [&](Point cell) { return floor.cells[cell] == Cell::rock; };
        seen.push_back(std::ranges::none_of(cells_between(door, spawn), is_rock) ? 1 : 0);
    }
    if (walks.empty()) return;
    const std::size_t few = std::min(usual_pack, walks.size());
    field.detour = mean_of(detours);
    field.in_sight = mean_of(seen);
    field.steps_to_foes = mean_of(std::span(walks).first(few));
    std::ranges::sort(walks);
    field.steps_to_front = mean_of(std::span(walks).first(few));
    field.steps_to_back = mean_of(std::span(walks).last((few + 1) / 2));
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

Point way_in(const FloorRoom& room, const Grid<int>& steps) {
    Point nearest = room.area.centre();
    for_each_cell(room.area, [&](Point p) {
        if (steps[p] < steps[nearest]) nearest = p;
    });
    return nearest;
}

std::vector<Point> cells_between(Point from, Point to) {
    const int length = cells_apart(from, to);
    std::vector<Point> cells;
    for (int along = 1; along < length; ++along)
        cells.push_back(from + Point{(to.x - from.x) * along / length, (to.y - from.y) * along / length});
    return cells;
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
    measure_spawns(floor, room, steps, door, field);
    return field;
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
        field.drawn_foes.insert(field.drawn_foes.end(), std::lround(std::clamp(count, 0.0, most_in_a_group)),
                                {species});
    }
}

}  // namespace crescendo
