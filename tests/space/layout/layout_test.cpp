#include "mission/dot/dot.hpp"
#include "space/audit.hpp"
#include "space/samples.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

int teleporters_for(const Pairs& links) {
    return audited(plain_segment(links), standard_style()).teleporters;
}

}  // namespace

TEST_CASE("planar graphs need no pads") {
    for (int nodes = 3; nodes <= 9; ++nodes) CHECK_EQ(teleporters_for(ring_of(nodes)), 0);
    CHECK_EQ(teleporters_for(complete_graph(4)), 0);
    CHECK_EQ(teleporters_for(complete_bipartite(2, 9)), 0);
    CHECK_EQ(teleporters_for(grid_of(5, 4)), 0);
    CHECK_EQ(teleporters_for(star_of(24)), 0);
}

TEST_CASE("other graphs get as many pairs of pads as they have links too many for the plane") {
    // The skewness of Kn is (n - 3)(n - 4) / 2, and that of Km,n is (m - 2)(n - 2).
    CHECK_EQ(teleporters_for(complete_graph(5)), 1);
    CHECK_EQ(teleporters_for(complete_graph(6)), 3);
    CHECK_EQ(teleporters_for(complete_bipartite(3, 3)), 1);
    CHECK_EQ(teleporters_for(complete_bipartite(4, 4)), 4);
}

TEST_CASE("a lone room holds both flights of stairs") {
    audited(plain_segment({}), standard_style());
}

TEST_CASE("a row of rooms and a square of them have the shortest corridors that there can be") {
    Pairs row = ring_of(30);
    row.pop_back();
    CHECK_EQ(audited(plain_segment(row), standard_style()).corridor_length, 29 * 4);
    CHECK_EQ(audited(plain_segment(ring_of(4)), standard_style()).corridor_length, 4 * 4);
}

TEST_CASE("a long chain of loops stays compact") {
    Pairs links = ring_of(300);
    links.pop_back();
    for (int node = 4; node < 300; node += 5) links.emplace_back(node - 3, node);
    const Layout layout = audited(plain_segment(links), standard_style());
    CHECK_EQ(layout.teleporters, 0);
    CHECK_LT(layout.corridor_length, 10 * static_cast<int>(links.size()));
}

TEST_CASE("a large tree needs little more map for each room than a small one") {
    const auto cells_per_room = [](int rooms, int floors) {
        double cells = 0;
        for (int seed = 0; seed < floors; ++seed) {
            Random random{Seed(seed)};
            const Segment segment = plain_segment(random_graph(rooms, 0, random));
            const Floor floor = lay_out(segment, standard_style(), Seed(seed)).floors.front();
            cells += floor.cells.width() * floor.cells.height();
        }
        return cells / floors / rooms;
    };
    CHECK_LT(cells_per_room(400, 5), 1.6 * cells_per_room(40, 20));
}

TEST_CASE("large floors keep every promise when they are pressed together") {
    for (int seed = 0; seed < 6; ++seed) {
        Random random{Seed(seed)};
        const Pairs links = random_graph(60 + 10 * seed, 6 * seed, random);
        audited(rich_segment(links, random), standard_style(0, 1), seed);
    }
}

TEST_CASE("a locked or one-way link has its gate also where it is a pair of pads or a doorway") {
    Segment segment = plain_segment(complete_graph(6));
    for (Link& link : segment.links) link.kind = link.from % 2 == 0 ? LinkKind::door : LinkKind::one_way;
    FloorStyle style = standard_style();
    const Floor floor = audited(segment, style).floors.front();
    CHECK_EQ(count_fixtures(floor, FixtureKind::gate), 15);
    CHECK_EQ(count_fixtures(floor, FixtureKind::pad), 6);
    style.map_per_room = true;
    const Layout rooms = audited(segment, style);
    CHECK_EQ(rooms.teleporters, 0);
    for (const Floor& own : rooms.floors) CHECK_EQ(count_fixtures(own, FixtureKind::doorway), 5);
}

TEST_CASE("a room grows to hold all that it gives") {
    Segment segment = plain_segment({{0, 1}});
    segment.tokens = {{TokenKind::key, "key"}};
    segment.nodes[1].gives.assign(150, 0);
    CHECK_EQ(count_fixtures(audited(segment, standard_style()).floors.front(), "key_chest"), 150);
}

TEST_CASE("more hazards mean more traps") {
    const auto traps_at = [](double hazards) {
        Segment segment = plain_segment(ring_of(5));
        for (int node = 1; node < 5; ++node) set_terminal(segment, node, {.hazards = hazards});
        return count_fixtures(audited(segment, standard_style()).floors.front(), "trap");
    };
    CHECK_EQ(traps_at(0), 0);
    CHECK_GE(traps_at(0.01), 4);
    CHECK_GT(traps_at(1), 2 * traps_at(0.25));
}

TEST_CASE("a seed gives the same floor again, and another seed another") {
    Random random{Seed(5)};
    const Segment segment = rich_segment(random_graph(20, 12, random), random);
    const auto contents = [&](int seed) {
        const Floor floor = lay_out(segment, standard_style(0, 1), Seed(seed)).floors[0];
        std::vector<Rect> areas;
        for (const Prop& prop : floor.props) areas.push_back(prop.area);
        for (const Fixture& fixture : floor.fixtures) areas.push_back(fixture.area);
        std::vector<Point> spawns;
        for (const FloorRoom& room : floor.rooms) std::ranges::copy(room.spawns, std::back_inserter(spawns));
        return std::tuple(floor.cells, areas, spawns);
    };
    CHECK((contents(1) == contents(1)));
    CHECK((contents(1) != contents(2)));
}

TEST_CASE("a segment in pieces is refused") {
    CHECK_THROWS_AS(lay_out(plain_segment({{0, 1}, {2, 3}}), {}, Seed(1)), std::invalid_argument);
    CHECK_THROWS_AS(lay_out(plain_segment({{0, 1}, {1, 1}}), {}, Seed(1)), std::invalid_argument);
    CHECK_THROWS_AS(lay_out({}, {}, Seed(1)), std::invalid_argument);
}

TEST_CASE("a floor beyond the limits is refused, and the limits are named") {
    CHECK(mentions(error_of([] { lay_out(plain_segment(ring_of(5001)), {}, Seed(1)); }), "5000 rooms"));
    CHECK(mentions(error_of([] { lay_out(plain_segment(complete_graph(130)), {}, Seed(1)); }), "7500 links"));
}

TEST_CASE("the audit catches a blocked corridor, a stray opening and a missing gate") {
    Segment segment = plain_segment({{0, 1}, {1, 2}});
    segment.links[0].kind = LinkKind::door;
    Layout layout = audited(segment, {.fixtures = standard_style().fixtures});
    Floor& floor = layout.floors.front();
    const auto gate = std::ranges::find(floor.fixtures, FixtureKind::gate, &Fixture::kind);
    std::string expected;
    SUBCASE("blocked") {
        floor.props.push_back({"crate", gate->approach});
        expected = "cut off";
    }
    SUBCASE("opening") {
        segment.links[1] = {0, 2};
        expected = "a passage is not a link";
    }
    SUBCASE("gate") {
        floor.fixtures.erase(gate);
        expected = "a fixture is missing";
    }
    CHECK(mentions(audit(segment, {}, layout), expected));
}

TEST_CASE("published graphs become floors with every room in reach" * doctest::test_suite("graphs")) {
    const auto folder = graphs_folder();
    if (!folder) return;
    int graphs = 0;
    for (const auto& entry : fs::recursive_directory_iterator(*folder)) {
        const fs::path& file = entry.path();
        if (file.extension() != ".dot") continue;
        CAPTURE(file.generic_string());
        const Segment segment = read_mission_dot({file, read_text(file)}).segment;
        for (int seed = 0; seed < sweep(200) / 100; ++seed) audited(segment, standard_style(0, 1), seed);
        ++graphs;
    }
    CHECK_GT(graphs, 0);
}

TEST_CASE("random segments of every kind keep every promise") {
    for (int seed = 0; seed < sweep(120); ++seed) {
        CAPTURE(seed);
        Random random{Seed(seed)};
        const int nodes = random.between(3, seed % 10 == 0 ? 50 : 14);
        const bool planar = random.chance(0.4);
        const Pairs links = planar ? random_planar_graph(nodes, random.unit(), random)
                                   : random_graph(nodes, random.below(2 * nodes), random);
        FloorStyle style = standard_style(seed % 3 / 2.0, seed % 2);
        style.map_per_room = random.chance(0.2);
        style.stairs_down = random.chance(0.8);
        const Layout layout = audited(rich_segment(links, random), style, seed);
        if (planar) CHECK_EQ(layout.teleporters, 0);
    }
}

}  // namespace crescendo::test
