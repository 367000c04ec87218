#include "showroom.hpp"

#include "space/layout/layout.hpp"
#include "support/stock_game.hpp"

namespace crescendo::test {
namespace {

Segment showroom_segment() {
    Segment segment;
    const auto hall = std::make_shared<Terminal>(Terminal{.symbol = "hall"});
    segment.nodes = {{hall}, {hall}};
    segment.tokens = {{TokenKind::key, "key"}, {TokenKind::lever, "lever"}};
    segment.links = {{0, 1, LinkKind::door, {{0}}, {{0}}},
                     {0, 1, LinkKind::door, {{1}}, {{1}}},
                     {0, 1, LinkKind::door, {{}, true}, {}},
                     {0, 1, LinkKind::one_way}};
    return segment;
}

Grid<Cell> showroom_cells() {
    Grid<Cell> cells(46, 38, Cell::rock);
    const std::vector<Rect> floors = {{6, 6, 18, 16}, {29, 6, 12, 26}, {24, 7, 5, 2},  {24, 12, 5, 3},
                                      {24, 18, 5, 2}, {8, 22, 2, 5},   {13, 22, 3, 5}, {19, 22, 2, 5},
                                      {8, 27, 21, 4}, {3, 16, 3, 2},   {14, 3, 2, 3},  {41, 20, 3, 2},
                                      {34, 32, 2, 3}};
    for (const Rect& area : floors) cells.fill(area, Cell::floor);
    cells.fill({12, 12, 12, 3}, Cell::paving);
    cells.fill({32, 14, 6, 4}, Cell::pit);
    cells.fill({34, 18, 3, 3}, Cell::pit);
    cells.fill({32, 25, 2, 2}, Cell::rock);
    return cells;
}

std::vector<Fixture> showroom_fixtures() {
    using enum FixtureKind;
    using enum Side;
    return {{stairs_up, {6, 6, 4, 4}, south, {7, 10, 2, 1}},
            {stairs_down, {36, 26, 4, 4}, north, {37, 26, 2, 1}, 1},
            {standing, {6, 12, 1, 1}, east, {7, 12, 1, 1}, 0, -1, -1, "chest"},
            {standing, {6, 14, 1, 1}, east, {7, 14, 1, 1}, 0, -1, -1, "supplies"},
            {standing, {11, 6, 1, 1}, south, {11, 7, 1, 1}, 0, -1, 0, "key_chest"},
            {standing, {12, 9, 1, 1}, south, {12, 10, 1, 1}, 0, -1, 1, "lever"},
            {gate, {26, 7, 1, 2}, west, {25, 7, 1, 2}, 0, 0},
            {gate, {26, 12, 1, 3}, west, {25, 12, 1, 3}, 0, 0},
            {gate, {26, 18, 1, 2}, west, {25, 18, 1, 2}, 0, 2},
            {gate, {8, 24, 2, 1}, north, {8, 23, 2, 1}, 0, 0},
            {gate, {13, 24, 3, 1}, north, {13, 23, 3, 1}, 0, 1},
            {gate, {19, 24, 2, 1}, north, {19, 23, 2, 1}, 0, 3},
            {pad, {29, 9, 2, 2}, east, {31, 9, 1, 2}, 0, 3},
            {pad, {34, 6, 2, 2}, south, {34, 8, 2, 1}, 1, 3},
            {doorway, {3, 16, 1, 2}, east, {4, 16, 1, 2}, 0, 1},
            {doorway, {14, 3, 2, 1}, south, {14, 4, 2, 1}, 0, 1},
            {doorway, {43, 20, 1, 2}, west, {42, 20, 1, 2}, 1, 1},
            {doorway, {34, 34, 2, 1}, north, {34, 33, 2, 1}, 1, 1},
            {underfoot, {33, 11, 1, 1}, south, {}, 1, -1, -1, "trap"}};
}

std::vector<Prop> showroom_props() {
    std::vector<Prop> props = {
        {"tomb", {17, 7, 2, 1}}, {"tomb", {20, 7, 1, 2}}, {"bed", {17, 10, 2, 1}}, {"bed", {22, 9, 1, 2}}};
    for (const char* name : {"statue", "brazier", "column", "barrel", "crate", "bench", "altar", "throne",
                             "lectern", "rubble", "a name that no theme has"}) {
        const int i = static_cast<int>(props.size()) - 4;
        props.push_back({name, {10 + i % 6 * 2, 16 + i / 6 * 3, 1, 1}});
    }
    return props;
}

}  // namespace

Showroom showroom() {
    return {{showroom_cells(),
             {{0, {6, 6, 18, 16}}, {1, {29, 6, 12, 26}}},
             showroom_props(),
             showroom_fixtures()},
            showroom_segment()};
}

Showroom laid_out_floor(const Theme& theme, Seed seed) {
    const Terminal hall = {.symbol = "hall"};
    Segment segment;
    for (const Terminal& kind : {Terminal{.role = Role::start},
                                 hall,
                                 hall,
                                 {.treasure = true},
                                 hall,
                                 {.gauntlet = true},
                                 hall,
                                 {.navigation = 0.8},
                                 hall,
                                 {.boss = true}}) {
        segment.nodes.push_back({std::make_shared<Terminal>(kind), 0.5});
    }
    segment.tokens = {{TokenKind::key, "key"}};
    segment.nodes[3].gives = {0};
    segment.links = {{0, 1}, {1, 2}, {2, 3}, {2, 4}, {4, 1}, {4, 5, LinkKind::door, {{0}}, {{0}}},
                     {5, 6}, {6, 7}, {6, 8}, {8, 9}};
    segment.exit = 9;
    Sources sources;
    const FloorStyle style = {.shapes = read_shapes(sources.load("shape", "standard", {})),
                              .natural_from = theme.natural_from,
                              .natural_to = theme.natural_to,
                              .fixtures = fixture_rules(theme, stock_game())};
    return {lay_out(segment, style, seed).floors.front(), segment};
}

Theme shipped_theme(const std::string& name) {
    Sources sources;
    return read_usable_theme(sources.load("theme", name, {}), sources);
}

}  // namespace crescendo::test
