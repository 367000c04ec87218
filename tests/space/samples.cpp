#include "samples.hpp"

#include <algorithm>

namespace crescendo::test {

Pairs ring_of(int nodes) {
    Pairs links;
    for (int node = 0; node < nodes; ++node) links.emplace_back(node, (node + 1) % nodes);
    return links;
}

Pairs star_of(int spokes) {
    return complete_bipartite(1, spokes);
}

Pairs grid_of(int columns, int rows) {
    Pairs links;
    for (int node = 0; node < columns * rows; ++node) {
        if (node % columns > 0) links.emplace_back(node - 1, node);
        if (node >= columns) links.emplace_back(node - columns, node);
    }
    return links;
}

Pairs complete_graph(int nodes) {
    Pairs links;
    for (int b = 0; b < nodes; ++b) {
        for (int a = 0; a < b; ++a) links.emplace_back(a, b);
    }
    return links;
}

Pairs complete_bipartite(int left, int right) {
    Pairs links;
    for (int a = 0; a < left; ++a) {
        for (int b = 0; b < right; ++b) links.emplace_back(a, left + b);
    }
    return links;
}

Pairs random_graph(int nodes, int extra, Random& random) {
    Pairs links;
    for (int node = 1; node < nodes; ++node) links.emplace_back(random.below(node), node);
    for (int i = 0; i < extra && nodes > 1; ++i) {
        const int b = random.between(1, nodes - 1);
        const std::pair link(random.below(b), b);
        if (std::ranges::find(links, link) == links.end()) links.push_back(link);
    }
    return links;
}

Pairs random_planar_graph(int nodes, double kept, Random& random) {
    Pairs links = ring_of(3);
    std::vector<std::array<int, 3>> faces(2, {0, 1, 2});
    for (int node = 3; node < nodes; ++node) {
        const int index = random.below(static_cast<int>(faces.size()));
        const auto [a, b, c] = faces[index];
        faces[index] = {b, c, node};
        faces.push_back({c, a, node});
        faces.push_back({node, a, b});
        links.emplace_back(a, node);
        if (random.chance(kept)) links.emplace_back(b, node);
        if (random.chance(kept)) links.emplace_back(c, node);
    }
    return links;
}

void set_terminal(Segment& segment, int node, Terminal terminal) {
    segment.nodes[node].terminal = std::make_shared<const Terminal>(std::move(terminal));
}

Segment plain_segment(const Pairs& links) {
    Segment segment;
    for (const auto& [from, to] : links) {
        segment.links.push_back({from, to});
        segment.exit = std::max({segment.exit, from, to});
    }
    segment.nodes.assign(segment.exit + 1,
                         {std::make_shared<const Terminal>(Terminal{.symbol = "fight"}), 0.5});
    set_terminal(segment, 0, {.symbol = "start", .role = Role::start});
    return segment;
}

Segment rich_segment(const Pairs& links, Random& random) {
    static const std::vector<std::string> shapes = standard_style().shapes.symbols();
    Segment segment = plain_segment(links);
    segment.tokens = {{TokenKind::key, "key"},
                      {TokenKind::relic, "relic"},
                      {TokenKind::lever, "lever"},
                      {TokenKind::cleared, "cleared"}};
    for (Link& link : segment.links) {
        if (random.chance(0.5)) std::swap(link.from, link.to);
        if (random.chance(0.3)) link.kind = random.chance(0.7) ? LinkKind::door : LinkKind::one_way;
        if (link.kind == LinkKind::door) link.forward.needs = link.back.needs = {random.below(4)};
    }
    for (int node = 1; node <= segment.exit; ++node) {
        Terminal terminal{.symbol = "fight"};
        terminal.boss = random.chance(0.1);
        terminal.treasure = random.chance(0.2);
        terminal.gauntlet = random.chance(0.05);
        if (random.chance(0.5)) terminal.shape = random.pick(shapes);
        if (random.chance(0.2)) terminal.hazards = random.unit();
        set_terminal(segment, node, terminal);
        segment.nodes[node].difficulty = random.unit();
        while (random.chance(0.25)) segment.nodes[node].gives.push_back(random.below(4));
    }
    return segment;
}

FloorStyle standard_style(double natural_from, double natural_to) {
    static const ShapeGrammar shapes = read_shapes(Sources().load("shape", "standard", {}));
    using enum FixtureNeed;
    return {.shapes = shapes,
            .natural_from = natural_from,
            .natural_to = natural_to,
            .fixtures = {{"chest", FixtureKind::standing, {treasure, prize}},
                         {"key_chest", FixtureKind::standing, {key, relic}},
                         {"supplies", FixtureKind::standing, {rest, pickup}},
                         {"lever", FixtureKind::standing, {lever}},
                         {"trap", FixtureKind::underfoot, {hazard}}}};
}

int count_fixtures(const Floor& floor, FixtureKind kind) {
    return static_cast<int>(std::ranges::count(floor.fixtures, kind, &Fixture::kind));
}

int count_fixtures(const Floor& floor, const std::string& name) {
    return static_cast<int>(std::ranges::count(floor.fixtures, name, &Fixture::name));
}

int count_cells(const Floor& floor, const Rect& area, Cell kind) {
    int count = 0;
    for_each_cell(area, [&](Point p) { count += floor.cells[p] == kind ? 1 : 0; });
    return count;
}

}  // namespace crescendo::test
