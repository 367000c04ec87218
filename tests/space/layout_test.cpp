#include "audit.hpp"
#include "samples.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

Layout audited(const Segment& segment, const FloorStyle& style, int seed = 1) {
    Layout layout = lay_out(segment, style, Seed(seed));
    CHECK_EQ(audit(segment, style, layout), "");
    return layout;
}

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

TEST_CASE("random segments of every kind keep every promise") {
    for (int seed = 0; seed < sweep_count(120); ++seed) {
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
