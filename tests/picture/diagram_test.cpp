#include "picture/diagram.hpp"

#include <set>

#include "support/support.hpp"

using namespace crescendo;

TEST_CASE("a diagram keeps the way to the goal on one row and gives each node a place of its own") {
    // The side branch 1, 2 comes first, and the way to the goal is 0, 3, 4.
    const Diagram diagram = {
        std::vector<DiagramNode>(6), {{0, 1}, {1, 2}, {0, 3}, {3, 4}, {0, 5}, {5, 1}}, 4};
    const std::vector<Point> slots = diagram_slots(diagram);
    CHECK(slots[3] == slots[0] + Point{1, 0});
    CHECK(slots[4] == slots[0] + Point{2, 0});
    CHECK(std::set(slots.begin(), slots.end()).size() == 6);
}
