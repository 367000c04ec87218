#include <cmath>
#include <functional>
#include <set>

#include "space/rooms/room.hpp"

namespace crescendo::space {
namespace {

constexpr int stairs_size = 4;
constexpr int far_from_doors = 8;
constexpr int clear_of_doors = 2;  ///< Cells from a door to anything underfoot.
constexpr int longest_trap_row = 3;
constexpr int cells_per_trap = 9;  ///< Where `hazards` is 1.

constexpr int usual_spawns = 16;
constexpr int least_task_spawns = 10;  ///< In a generated room.
constexpr int nearest_spawn_to_door = 3;
constexpr int widest_spawn_spacing = 3;

// The terms of the score of a fixture's place.
constexpr int prize_spot_merit = 200;
constexpr int far_wall_merit = 30;
constexpr int near_wall_merit = 10;
constexpr int hidden_merit = -60;  ///< A near wall covers the steps that lead down.
constexpr int lost_prop_merit = -12;
constexpr int neighbour_merit = -8;

bool is_stairs(FixtureKind kind) {
    return kind == FixtureKind::stairs_up || kind == FixtureKind::stairs_down;
}

/// The two middle cells of a flight's edge.
Rect middle_pair(const Rect& edge) {
    return edge.w > edge.h ? Rect{edge.x + 1, edge.y, 2, 1} : Rect{edge.x, edge.y + 1, 1, 2};
}

class FurniturePlacer {
public:
    FurniturePlacer(Room& room, const Shape& shape, const RoomSpec& spec, Seed seed)
        : room_(room),
          shape_(shape),
          spec_(spec),
          random_(seed),
          from_doors_(room.cells.width(), room.cells.height(), far_from_doors),
          wished_(room.cells.width(), room.cells.height()) {
        for (const Prop& prop : shape.props) wished_.fill(prop.area, 1);
        for (const Threshold& door : spec.doors) {
            for_each_cell(clipped(door.cells.grown(far_from_doors), from_doors_.bounds()), [&](Point p) {
                const Point apart = p - nearest_in(door.cells, p);
                from_doors_[p] = std::min(from_doors_[p], std::max(std::abs(apart.x), std::abs(apart.y)));
            });
        }
    }

    bool run(Seed seed) {
        if (!std::ranges::all_of(spec_.fixtures, [&](const Fixture& fixture) { return place(fixture); }))
            return false;
        // A chest that a designer marked holds loot if the mission has nothing else for it.
        for (const auto& [cell, facing] : shape_.prizes) {
            if (!spec_.box.drawn || !spec_.prize) break;
            if (!try_stand(*spec_.prize, cell_at(cell), facing)) place_small(*spec_.prize, cell);
        }
        for (const Point cell : shape_.pickups) {
            if (spec_.pickup) place_small(*spec_.pickup, cell);
        }
        for (const Prop& prop : shape_.props) {
            if (take(prop.area)) room_.props.push_back(prop);
        }
        if (spec_.trap) {
            for (const Point cell : shape_.traps) place_underfoot(*spec_.trap, cell);
            if (shape_.traps.empty()) scatter_traps(*spec_.trap);
        }
        for (std::size_t i = 0; i < spec_.fixtures.size(); ++i) {
            const Fixture& fixture = room_.fixtures[i];
            if (fixture.kind == FixtureKind::underfoot && is_walled_in(fixture.area.corner())) return false;
        }
        choose_spawns(Random(seed.stream("spawns")));
        return spec_.terminal->role != Role::task ||
               count_of(room_.spawns) >= (spec_.box.drawn ? 1 : least_task_spawns);
    }

private:
    struct Stand {
        int merit;
        Point corner;
        Side facing;
    };

    bool is_unused(const Rect& area) const {
        return all_cells(area, [&](Point p) { return room_.is_unused(p); });
    }

    /// Nothing is kept clear before what lies underfoot, so later furniture may have closed round it.
    bool is_walled_in(Point plate) const {
        std::set<Point> plates;
        for (const Fixture& fixture : room_.fixtures) {
            if (fixture.kind == FixtureKind::underfoot) plates.insert(fixture.area.corner());
        }
        bool is_beside_floor = false;
        flood({plate}, [&](Point p) {
            is_beside_floor = is_beside_floor || room_.is_open(p);
            return plates.erase(p) > 0;
        });
        return !is_beside_floor;
    }

    /// If the open cells round an area hang together, no way needs the area itself.
    bool can_be_skirted(const Rect& area) const {
        const Rect ring = area.grown(1);
        int stretches = 0;
        Point p{ring.x + ring.w - 1, ring.y};
        for (const Side side : all_sides) {
            for (const Point on = step(clockwise(side)); ring.contains(p + on); p = p + on) {
                if (!room_.is_open(p) && room_.is_open(p + on)) ++stretches;
            }
        }
        return stretches <= 1;
    }

    /// Takes unused cells, unless that would cut any open cell off.
    bool take(const Rect& area) {
        if (!is_unused(area)) return false;
        room_.use.fill(area, Use::taken);
        if (can_be_skirted(area)) return true;
        const CellSet reached = room_.reach();
        if (all_cells(area.grown(1), [&](Point p) { return !room_.is_open(p) || reached[p] != 0; }))
            return true;
        room_.use.fill(area, Use::none);
        return false;
    }

    /// The cells before a fixture that must stay clear.
    static Rect forecourt(const Rect& area, Side facing) {
        return beside(area, facing, area.w == stairs_size ? 2 : 1);
    }

    bool fits(const Rect& area, Side facing) const {
        return is_unused(area) &&
               all_cells(forecourt(area, facing), [&](Point p) { return room_.is_open(p); });
    }

    int merit_of(FixtureKind kind, const Rect& area, Side facing) const {
        const Point middle = room_.cells.bounds().centre();
        const Point centre = area.centre();
        int merit = 2 * from_doors_[centre] -
                    std::abs(is_horizontal(facing) ? centre.y - middle.y : centre.x - middle.x);
        const auto is_rock = [&](Point p) { return room_.cells.at_or(p, Cell::rock) == Cell::rock; };
        if (kind == FixtureKind::stairs_down) {
            for (const Side near : {Side::south, Side::east}) {
                if (!all_cells(beside(area, near), std::not_fn(is_rock))) merit += hidden_merit;
            }
        } else if (kind == FixtureKind::stairs_up) {
            for_each_cell(beside(area, opposite(facing)),
                          [&](Point p) { merit += is_rock(p) ? far_wall_merit : 0; });
        } else if (all_cells(beside(area, opposite(facing)), is_rock)) {
            merit += facing == Side::south || facing == Side::east ? far_wall_merit : near_wall_merit;
        }
        for_each_cell(joined(area, forecourt(area, facing)),
                      [&](Point p) { merit += wished_[p] * lost_prop_merit; });
        if (is_stairs(kind)) {
            for_each_cell(area.grown(1), [&](Point p) { merit += wished_.at_or(p, 0) * neighbour_merit; });
        }
        for (const Fixture& other : room_.fixtures)
            merit += other.area.overlaps(area.grown(1)) ? neighbour_merit : 0;
        for (const PrizeSpot& prize : shape_.prizes) {
            if (is_stairs(kind) || prize.cell != centre) continue;
            merit += prize_spot_merit + (prize.facing == facing ? far_wall_merit : 0);
        }
        return merit;
    }

    bool try_stand(Fixture fixture, const Rect& area, Side facing) {
        if (!fits(area, facing) || !take(area)) return false;
        room_.use.fill(forecourt(area, facing), Use::kept);
        fixture.node = spec_.box.node;
        fixture.area = area;
        fixture.facing = facing;
        fixture.approach = beside(area, facing);
        if (fixture.kind == FixtureKind::stairs_up) fixture.approach = middle_pair(fixture.approach);
        if (fixture.kind == FixtureKind::stairs_down) fixture.approach = middle_pair(rim(area, facing));
        room_.fixtures.push_back(fixture);
        return true;
    }

    bool place(const Fixture& fixture) {
        if (fixture.kind == FixtureKind::underfoot) {
            return std::ranges::any_of(shuffled_free_cells(),
                                       [&](Point p) { return place_underfoot(fixture, p); });
        }
        const int size = is_stairs(fixture.kind) ? stairs_size : 1;
        std::vector<Stand> stands;
        for (const Side facing : all_sides) {
            const bool towards_viewer = facing == Side::south || facing == Side::east;
            if (is_stairs(fixture.kind) && towards_viewer != (fixture.kind == FixtureKind::stairs_up))
                continue;
            for_each_cell(room_.cells.bounds(), [&](Point p) {
                const Rect area{p.x, p.y, size, size};
                if (fits(area, facing)) stands.push_back({merit_of(fixture.kind, area, facing), p, facing});
            });
        }
        while (!stands.empty()) {
            const auto best = std::ranges::max_element(stands, {}, &Stand::merit);
            if (try_stand(fixture, {best->corner.x, best->corner.y, size, size}, best->facing)) return true;
            stands.erase(best);
        }
        return false;
    }

    void place_small(const Fixture& fixture, Point cell) {
        for (const Side facing : all_sides) {
            if (try_stand(fixture, cell_at(cell), facing)) return;
        }
    }

    bool place_underfoot(Fixture fixture, Point cell) {
        if (!take(cell_at(cell))) return false;
        fixture.node = spec_.box.node;
        fixture.area = cell_at(cell);
        room_.fixtures.push_back(std::move(fixture));
        return true;
    }

    std::vector<Point> shuffled_free_cells() {
        std::vector<Point> cells;
        for_each_cell(room_.cells.bounds(), [&](Point p) {
            if (room_.is_unused(p) && from_doors_[p] >= clear_of_doors) cells.push_back(p);
        });
        random_.shuffle(cells);
        return cells;
    }

    /// In short rows, which look built on purpose where lone plates would not.
    void scatter_traps(const Fixture& trap) {
        if (spec_.hazards <= 0) return;
        const std::vector<Point> cells = shuffled_free_cells();
        int left = static_cast<int>(std::ceil(spec_.hazards * count_of(cells) / cells_per_trap));
        for (Point cell : cells) {
            const Point on = step(random_.pick(all_sides));
            for (int length = 0; length < longest_trap_row && left > 0; ++length, --left) {
                if (from_doors_.at_or(cell, 0) < clear_of_doors || !place_underfoot(trap, cell)) break;
                cell = cell + on;
            }
        }
    }

    /// Spread out, away from the doors and the walls, and best first.
    void choose_spawns(Random random) {
        const auto is_open = [&](Point p) { return room_.is_open(p); };
        std::vector<std::pair<int, Point>> ranked;
        for_each_cell(room_.cells.bounds(), [&](Point p) {
            if (!is_open(p) || from_doors_[p] < nearest_spawn_to_door) return;
            int cost = steps_between(p, room_.cells.bounds().centre()) - 3 * std::min(from_doors_[p], 6);
            for (const Side side : all_sides) cost += is_open(p + step(side)) ? 0 : 3;
            ranked.emplace_back(cost + random.below(3), p);
        });
        std::ranges::sort(ranked);

        std::vector<Point>& spawns = room_.spawns;
        if (spec_.box.drawn)
            std::ranges::copy_if(spec_.box.drawn->spawns, std::back_inserter(spawns), is_open);
        for (int spacing = widest_spawn_spacing; spacing > 0; --spacing) {
            for (const auto& [cost, cell] : ranked) {
                if (count_of(spawns) >= usual_spawns) return;
                const Rect around = cell_at(cell).grown(spacing - 1);
                if (std::ranges::none_of(spawns, [&](Point p) { return around.contains(p); }))
                    spawns.push_back(cell);
            }
        }
    }

    Room& room_;
    const Shape& shape_;
    const RoomSpec& spec_;
    Random random_;
    Grid<int> from_doors_;  ///< The steps to the nearest door as a king moves, up to far_from_doors.
    CellSet wished_;        ///< Where the shape has a prop.
};

}  // namespace

bool furnish(Room& room, const Shape& shape, const RoomSpec& spec, Seed seed) {
    return FurniturePlacer(room, shape, spec, seed).run(seed);
}

}  // namespace crescendo::space
