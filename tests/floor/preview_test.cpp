#include "floor/preview.hpp"

#include "flare/files/game.hpp"
#include "floor/pictures.hpp"
#include "support/support.hpp"

using namespace crescendo;

TEST_CASE("a preview shows the floor asked for in its theme's art, beside a chart") {
    Sources sources;
    const Design design = load_design({.design = "descent", .theme = "meadow"}, sources);
    const GameData game_data = load_game_data(design);
    const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(1));
    const auto drawn = [&](std::optional<int> floor) {
        return draw_preview(design, game_data.mods, dungeon, {"title", floor, 8}, installed_font());
    };
    const Image one = drawn(1);
    int grass = 0;
    int target = 0;
    for_each_cell({0, 0, one.size().x, one.size().y}, [&](Point p) {
        const Colour c = one.pixel(p);
        // Green in 1.14, olive in 1.15. Stone and earth are redder or greyer.
        grass += c.g + 8 > c.r && c.g > c.b + 15;
        target += c == colours::target;
    });
    int walkable_cells = 0;
    const Grid<Tile>& collision = dungeon.floors[1].stitched.maps.front().collision;
    for_each_cell(collision.bounds(), [&](Point p) { walkable_cells += collision[p] == walkable; });
    CHECK(grass > walkable_cells * 16 / 2);  // A cell is 16 pixels at this size.
    CHECK(target > 200);
    CHECK(drawn({}).size().y > 3 * one.size().y);
}

TEST_CASE("a mission's diagram names what opens a door, and points the way that a shortcut opens") {
    Segment segment;
    segment.nodes.resize(3, {std::make_shared<Terminal>()});
    segment.tokens = {{TokenKind::key, "Iron Key"}};
    segment.nodes[0].gives = {0};
    segment.links = {{0, 1, LinkKind::door, {{0}}, {{0}}}, {0, 2, LinkKind::door, {{}, true}, {}}};
    const Diagram diagram = mission_diagram(segment);
    CHECK(diagram.nodes[0].badge == "Iron Key");
    CHECK((diagram.edges[0].label == "Iron Key" && !diagram.edges[0].arrow));
    CHECK((diagram.edges[1].arrow && diagram.edges[1].from == 2));
}
