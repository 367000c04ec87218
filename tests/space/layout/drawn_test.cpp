#include "space/audit.hpp"
#include "space/samples.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

DrawnRoom empty_drawing(int width, int height, std::vector<DrawnRoom::Door> doors) {
    return {"cell", Grid<Cell>(width, height, Cell::floor), Grid<std::uint8_t>(width, height),
            std::move(doors)};
}

/// A star whose middle, node 1, is the drawn room.
Layout star_round(const DrawnRoom& drawn, int links, int seed = 1) {
    Pairs pairs{{0, 1}};
    for (int node = 2; node <= links; ++node) pairs.emplace_back(1, node);
    Segment segment = plain_segment(pairs);
    set_terminal(segment, 1, {.room = "cell.tmx"});
    FloorStyle style = standard_style();
    style.drawn["cell.tmx"] = std::make_shared<const DrawnRoom>(drawn);
    return audited(segment, style, seed);
}

/// Whether all the floor just outside a drawn room lies before its doors.
bool opens_only_at_doors(const Floor& floor, const FloorRoom& room) {
    Grid<Cell> cells = floor.cells;
    cells.fill(room.area, Cell::rock);
    for (const DrawnRoom::Door& door : room.drawn->doors) {
        const Rect& area = room.area;
        const int x = door.side == Side::east ? area.x + area.w : area.x - 1;
        const int y = door.side == Side::south ? area.y + area.h : area.y - 1;
        cells.fill(step(door.side).x != 0 ? Rect{x, area.y + door.offset, 1, door.width}
                                          : Rect{area.x + door.offset, y, door.width, 1},
                   Cell::rock);
    }
    return count_cells({cells}, room.area.grown(1), Cell::floor) == 0;
}

}  // namespace

TEST_CASE("a drawn room keeps its marks") {
    DrawnRoom drawn = empty_drawing(9, 7, {{Side::north, 1, 2}, {Side::east, 4, 3}});
    drawn.spawns = {{4, 3}, {2, 5}};
    drawn.chests = {{0, 6}};
    drawn.traps = {{5, 1}};
    drawn.occupied[{6, 2}] = 1;
    const Layout layout = star_round(drawn, 2);
    const Floor& floor = layout.floors.front();
    const FloorRoom& room = floor.rooms[1];
    CHECK(layout.warnings.empty());
    CHECK(room.area == Rect{room.drawn_at.x, room.drawn_at.y, 9, 7});
    CHECK(room.spawns[0] == room.drawn_at + Point{4, 3});
    CHECK(room.spawns[1] == room.drawn_at + Point{2, 5});
    const auto cell_of = [&](const std::string& name) {
        REQUIRE_EQ(count_fixtures(floor, name), 1);
        return std::ranges::find(floor.fixtures, name, &Fixture::name)->area.corner() - room.drawn_at;
    };
    CHECK(cell_of("chest") == Point{0, 6});
    CHECK(cell_of("trap") == Point{5, 1});
}

TEST_CASE("a drawn room with more links than doors gets a lobby and a warning") {
    const Layout layout = star_round(empty_drawing(9, 9, {{Side::south, 3, 3}}), 5);
    CHECK(layout.floors.front().rooms[1].drawn != nullptr);
    REQUIRE_EQ(layout.warnings.size(), 1);
    CHECK(mentions(layout.warnings.front(), "lobby"));
}

TEST_CASE("a generated room stands in, with a warning, for a drawn one that cannot serve") {
    DrawnRoom drawn = empty_drawing(9, 9, {{Side::west, 3, 3}, {Side::east, 3, 3}});
    int links = 2;
    SUBCASE("its doors do not meet") {
        drawn.occupied.fill({4, 0, 1, 9}, 1);
    }
    SUBCASE("the stairs do not fit") {
        drawn = empty_drawing(9, 3, {{Side::west, 0, 3}});
        links = 1;
    }
    SUBCASE("it has no door") {
        drawn.doors.clear();
    }
    const Layout layout = star_round(drawn, links);
    CHECK(layout.floors.front().rooms[1].drawn == nullptr);
    REQUIRE_EQ(layout.warnings.size(), 1);
    CHECK(mentions(layout.warnings.front(), "a generated room stands in"));
}

TEST_CASE("corridors meet drawn rooms only at their doors, in any graph") {
    for (int seed = 0; seed < sweep(100) / 2; ++seed) {
        CAPTURE(seed);
        Random random{Seed(seed)};
        const int nodes = random.between(1, 12);
        Segment segment = rich_segment(random_graph(nodes, random.below(nodes + 1), random), random);
        FloorStyle style = standard_style();
        style.map_per_room = random.chance(0.2);
        for (int node = 0; node < nodes; node += random.between(1, 4)) {
            const int width = random.between(5, 24);
            DrawnRoom drawn = empty_drawing(width, random.between(5, 24), {});
            for (int doors = random.between(1, 6); doors > 0; --doors) {
                const Side side = random.pick(all_sides);
                const int wide = random.between(2, 3);
                const int wall = step(side).x != 0 ? drawn.cells.height() : width;
                drawn.doors.push_back({side, random.between(0, wall - wide), wide});
            }
            const std::string name = std::to_string(node);
            style.drawn[name] = std::make_shared<const DrawnRoom>(drawn);
            set_terminal(segment, node, {.room = name});
        }
        for (const Floor& floor : audited(segment, style, seed).floors) {
            for (const FloorRoom& room : floor.rooms)
                CHECK((!room.drawn || opens_only_at_doors(floor, room)));
        }
    }
}

}  // namespace crescendo::test
