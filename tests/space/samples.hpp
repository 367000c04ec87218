#pragma once

#include <utility>
#include <vector>

#include "space/layout/layout.hpp"

namespace crescendo::test {

using Pairs = std::vector<std::pair<int, int>>;

Pairs ring_of(int nodes);
Pairs star_of(int spokes);
Pairs grid_of(int columns, int rows);
Pairs complete_graph(int nodes);
Pairs complete_bipartite(int left, int right);
/// A random tree with up to `extra` more links between any nodes.
Pairs random_graph(int nodes, int extra, Random& random);
/// A connected part of a random triangulation: planar, and with hubs.
Pairs random_planar_graph(int nodes, double kept, Random& random);

/// A start and plain tasks, joined by open links. The last node is the exit.
Segment plain_segment(const Pairs& links);
/// The same with gates, tokens, treasure, traps and every shipped shape.
Segment rich_segment(const Pairs& links, Random& random);

void set_terminal(Segment& segment, int node, Terminal terminal);
FloorStyle standard_style(double natural_from = 0, double natural_to = 0);

int count_fixtures(const Floor& floor, FixtureKind kind);
int count_fixtures(const Floor& floor, const std::string& name);
int count_cells(const Floor& floor, const Rect& area, Cell kind);

}  // namespace crescendo::test
