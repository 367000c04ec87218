#include <cmath>
#include <functional>

#include "space/geometry.hpp"
#include "space/rooms/room.hpp"

namespace crescendo::space {
namespace {

constexpr int stairs_size = 4;
constexpr int far_from_doors = 8;
constexpr int clear_of_doors = 2;  ///< Cells from a door to anything underfoot.
constexpr int longest_trap_row = 3;
constexpr int cells_per_trap = 9;  ///< Where `hazards` is 1.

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
    FurniturePlacer(Room& room, const Shape& shape, const RoomOrder& order, Seed seed)
        : room_(room),
          shape_(shape),
          order_(order),
          seed_(seed),
          random_(seed),
          from_doors_(door_distances(room, order, far_from_doors)),
          wished_(room.cells.width(), room.cells.height()) {
        for (const Prop& prop : shape.props) wished_.fill(prop.area, 1);
    }

    bool run() {
        if (!std::ranges::all_of(order_.fixtures, [&](const Fixture& fixture) { return place(fixture); }))
            return false;
        if (order_.drawn && order_.prize) fill_marked_chests(*order_.prize);
        for (const Point cell : shape_.pickups) {
            if (order_.pickup) place_small(*order_.pickup, cell);
        }
        for (const Prop& prop : shape_.props) {
            if (take(prop.area)) room_.props.push_back(prop);
        }
        if (order_.trap) {
            for (const Point cell : shape_.traps) place_underfoot(*order_.trap, cell);
            if (shape_.traps.empty()) scatter_traps(*order_.trap);
        }
        for (std::size_t i = 0; i < order_.fixtures.size(); ++i) {
            const Fixture& fixture = room_.fixtures[i];
            if (fixture.kind == FixtureKind::underfoot && is_walled_in(fixture.area.corner())) return false;
        }
        room_.spawns = choose_spawns(room_, order_, from_doors_, seed_.stream("spawns"));
        return count_of(room_.spawns) >= order_.least_spawns;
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
        const auto is_underfoot = [&](Point p) {
            return std::ranges::any_of(room_.fixtures, [&](const Fixture& one) {
                return one.kind == FixtureKind::underfoot && one.area.contains(p);
            });
        };
        std::vector<Point> trodden = {plate};
        for (std::size_t i = 0; i < trodden.size(); ++i) {
            for (const Side side : all_sides) {
                const Point next = trodden[i] + step(side);
                if (room_.is_open(next)) return false;
                if (is_underfoot(next) && std::ranges::count(trodden, next) == 0) trodden.push_back(next);
            }
        }
        return true;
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
        const Grid<std::uint8_t> reached = room_.reach();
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
        fixture.node = order_.node;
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

    /// A chest that a designer marked holds loot if the mission has nothing else for it.
    void fill_marked_chests(const Fixture& chest) {
        for (const PrizeSpot& prize : shape_.prizes) {
            if (!try_stand(chest, cell_at(prize.cell), prize.facing)) place_small(chest, prize.cell);
        }
    }

    bool place_underfoot(Fixture fixture, Point cell) {
        if (!take(cell_at(cell))) return false;
        fixture.node = order_.node;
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
        if (order_.hazards <= 0) return;
        const std::vector<Point> cells = shuffled_free_cells();
        int left = static_cast<int>(std::ceil(order_.hazards * count_of(cells) / cells_per_trap));
        for (Point cell : cells) {
            const Point on = step(random_.pick(all_sides));
            for (int length = 0; length < longest_trap_row && left > 0; ++length, --left) {
                if (from_doors_.at_or(cell, 0) < clear_of_doors || !place_underfoot(trap, cell)) break;
                cell = cell + on;
            }
        }
    }

    Room& room_;
    const Shape& shape_;
    const RoomOrder& order_;
    Seed seed_;
    Random random_;
    Grid<int> from_doors_;
    Grid<std::uint8_t> wished_;  ///< 1 where the shape has a prop.
};

}  // namespace

bool furnish(Room& room, const Shape& shape, const RoomOrder& order, Seed seed) {
    return FurniturePlacer(room, shape, order, seed).run();
}

}  // namespace crescendo::space
