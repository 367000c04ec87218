#include "space/rooms/gauntlet.hpp"

#include <cmath>
#include <set>

#include "space/audit.hpp"
#include "space/samples.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

using space::gauntlet_slices;

double gauntlet_error(const space::SliceTargets& targets, GauntletGenome genome) {
    constexpr int seeds = 5;
    double squares = 0;
    for (int seed = 0; seed < seeds; ++seed) {
        const space::Slices slices = space::search_gauntlet(targets, genome, Seed(seed));
        for (int i = 0; i < gauntlet_slices; ++i)
            squares += std::pow(space::slice_difficulty(slices[i]) - targets[i], 2);
    }
    return std::sqrt(squares / seeds / gauntlet_slices);
}

Floor floor_with_gauntlet(const GauntletStyle& gauntlet, double difficulty, int seed) {
    Segment segment = plain_segment({{0, 1}, {1, 2}});
    set_terminal(segment, 1, {.gauntlet = true});
    segment.nodes[1].difficulty = difficulty;
    return audited(segment, {.gauntlet = gauntlet, .fixtures = standard_style().fixtures}, seed)
        .floors.front();
}

}  // namespace

TEST_CASE("a slice's difficulty is half missing floor and half obstacles") {
    CHECK_EQ(space::slice_difficulty({}), 1);
    CHECK_EQ(space::slice_difficulty({.floor = 0xFFFF, .pickups = 0x00FF}), 0);
    CHECK_EQ(space::slice_difficulty({.floor = 0x0FF0, .traps = 0x0030, .columns = 0x0C00}), 0.25 + 0.25);
}

TEST_CASE("a gauntlet's curve is stretched over its slices and scaled by the room's difficulty") {
    const space::SliceTargets targets = space::slice_targets(std::vector{0.0, 0.7}, 0.5);
    for (int i = 0; i < gauntlet_slices; ++i) CHECK_EQ(targets[i], doctest::Approx(0.05 * i));
    CHECK_EQ(space::slice_targets({}, 0.4).back(), 0.4);
}

TEST_CASE("the 64 patterns differ") {
    std::set<std::array<int, 3>> rows;
    for (const space::Slice& row : space::slice_patterns())
        rows.insert({row.traps, row.columns, row.pickups});
    CHECK_EQ(rows.size(), 64);
}

TEST_CASE("both genomes follow a gentle curve and a jagged one") {
    const space::SliceTargets easy = {0.1, 0.2, 0.3, 0.4, 0.3, 0.2, 0.3, 0.1};
    CHECK_LT(gauntlet_error(easy, GauntletGenome::patterns), 0.03);
    CHECK_LT(gauntlet_error(easy, GauntletGenome::cells), 0.03);
    const space::SliceTargets peaks = {0, 1, 0.2, 1, 0.4, 1, 0.2, 0};
    CHECK_LT(gauntlet_error(peaks, GauntletGenome::patterns), 0.05);
    CHECK_LT(gauntlet_error(peaks, GauntletGenome::cells), 0.1);
}

TEST_CASE("at most two gaps follow each other") {
    const space::Slices slices =
        space::search_gauntlet(space::slice_targets({}, 1), GauntletGenome::patterns, Seed(1));
    std::string gaps;
    for (const space::Slice& slice : slices) gaps += slice.floor == 0 ? '~' : '.';
    CHECK(mentions(gaps, "~~"));
    CHECK_FALSE(mentions(gaps, "~~~"));
}

TEST_CASE("the hardest gauntlet can be crossed without treading on a trap") {
    for (int seed = 0; seed < 5; ++seed) {
        for (const GauntletGenome genome : {GauntletGenome::patterns, GauntletGenome::cells}) {
            const Floor floor = floor_with_gauntlet({genome, {1}}, 1, seed);
            CHECK_GT(count_cells(floor, floor.rooms[1].area, Cell::pit) + count_fixtures(floor, "trap"), 20);
        }
    }
}

TEST_CASE("a gauntlet's curve runs from the room before it to the room after") {
    for (int seed = 0; seed < 10; ++seed) {
        const Floor floor = floor_with_gauntlet({.curve = {0, 0, 1}}, 1, seed);
        const auto apart = [&](Point p, int room) {
            const Point way = p - floor.rooms[room].area.centre();
            return std::hypot(way.x, way.y);
        };
        double nearer_the_exit = 0;
        for_each_cell(floor.rooms[1].area, [&](Point p) {
            if (floor.cells[p] == Cell::pit) nearer_the_exit += apart(p, 0) - apart(p, 2);
        });
        CHECK_GT(nearer_the_exit, 0);
    }
}

}  // namespace crescendo::test
