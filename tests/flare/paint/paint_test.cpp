#include "flare/paint/map_picture.hpp"
#include "showroom.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

using namespace crescendo;

namespace {

MapFile edited(MapFile map, const std::vector<TileEdit>& edits) {
    for (const TileEdit& edit : edits) map.layer(edit.layer)[edit.at] = edit.tile;
    return map;
}

/// The cells that paint's contract says a hero can stand on.
Grid<std::uint8_t> free_cells(const Floor& floor) {
    Grid<std::uint8_t> free(floor.cells.width(), floor.cells.height());
    for_each_cell(free.bounds(), [&](Point p) {
        free[p] = floor.cells[p] == Cell::floor || floor.cells[p] == Cell::paving ? 1 : 0;
    });
    for (const Prop& prop : floor.props) free.fill(prop.area, 0);
    for (const Fixture& fixture : floor.fixtures) {
        using enum FixtureKind;
        if (fixture.kind != pad && fixture.kind != doorway && fixture.kind != underfoot)
            free.fill(fixture.area, 0);
        if (fixture.kind == stairs_down) free.fill(fixture.approach, 1);
    }
    return free;
}

}  // namespace

TEST_CASE("in every theme the hero can stand exactly on the free floor") {
    const auto [floor, segment] = test::showroom();
    const auto free = free_cells(floor);
    for (const std::string& name : shipped_names("theme")) {
        const MapFile map = paint(floor, segment, test::shipped_theme(name), test::stock_game(), Seed(1)).map;
        int wrong = 0;
        for_each_cell(free.bounds(), [&](Point p) { wrong += (map.collision[p] == walkable) != free[p]; });
        CHECK_MESSAGE(wrong == 0, name);
    }
}

TEST_CASE("in every theme nothing that blocks the way is invisible") {
    const auto [floor, segment] = test::showroom();
    for (const std::string& name : shipped_names("theme")) {
        const MapFile map = paint(floor, segment, test::shipped_theme(name), test::stock_game(), Seed(2)).map;
        int bare = 0;
        for (const Prop& prop : floor.props)
            for_each_cell(prop.area, [&](Point p) { bare += map.object[p] == 0; });
        for_each_cell(floor.cells.bounds().grown(-1), [&](Point p) {
            for (const Side side : all_sides) {
                const bool is_wall =
                    floor.cells[p] == Cell::rock && floor.cells[p + step(side)] == Cell::floor;
                bare += is_wall && map.object[p] == 0;
            }
        });
        CHECK_MESSAGE(bare == 0, name);
    }
}

TEST_CASE("within the map's rim no rock is left black, but in the cave") {
    const auto [floor, segment] = test::showroom();
    // Outdoors, the north and west rim lies behind a hedge, and is wider.
    for (const auto& [name, width] : {std::pair{"dungeon", 1}, {"ruins", 1}, {"meadow", 3}, {"snow", 2}}) {
        const int rim = width;
        const MapFile map = paint(floor, segment, test::shipped_theme(name), test::stock_game(), Seed(2)).map;
        int black = 0;
        for_each_cell(map.collision.bounds().grown(-1), [&](Point p) {
            if (floor.cells.at_or(p, Cell::rock) != Cell::rock || std::min(p.x, p.y) < rim) return;
            black += map.background[p] == 0 && map.object[p] == 0;
            REQUIRE(map.collision[p] != walkable);
        });
        CHECK_MESSAGE(black == 0, name);
        CHECK(map.collision.width() == floor.cells.width() + 9);
    }
}

TEST_CASE("outdoors, no tile reaches the map's north or west edge, where the fog ends") {
    const int cell_height = nominal_cell.y * art_scale(test::stock_mods());
    for (const char* name : {"meadow", "snow"}) {
        const Theme theme = test::shipped_theme(name);
        const Tileset tiles = theme_tileset(theme, test::stock_mods());
        const auto [floor, segment] = test::laid_out_floor(theme, Seed(2));
        const MapFile map = paint(floor, segment, theme, test::stock_game(), Seed(2)).map;
        int reaching = 0;
        for_each_cell(map.collision.bounds(), [&](Point p) {
            // Straight up the screen, from the middle of the cell.
            const int to_edge = std::min(p.x, p.y) * cell_height + cell_height / 2;
            for (const Tile tile : {map.background[p], map.object[p]})
                reaching += tile != 0 && tiles.at(tile).anchor.y >= to_edge;
        });
        CHECK_MESSAGE(reaching == 0, std::string(name));
    }
}

TEST_CASE("a room's fire is heard from where it burns") {
    const auto [floor, segment] = test::showroom();
    const MapFile map =
        paint(floor, segment, test::shipped_theme("dungeon"), test::stock_game(), Seed(1)).map;
    REQUIRE_FALSE(map.events.empty());
    CHECK(map.events.size() <= floor.rooms.size());
    for (const MapEvent& event : map.events) {
        CHECK(map.object[event.location.corner()] == 167);
        CHECK(event.other.front().value == "soundfx/environment/open_fire_loop.ogg");
    }
}

TEST_CASE("using a fixture shows, opens a gate, and can be undone") {
    const auto [floor, segment] = test::showroom();
    for (const std::string& name : shipped_names("theme")) {
        const Painting painting =
            paint(floor, segment, test::shipped_theme(name), test::stock_game(), Seed(3));
        for (std::size_t i = 0; i < floor.fixtures.size(); ++i) {
            using enum FixtureKind;
            const Fixture& fixture = floor.fixtures[i];
            if (fixture.kind != standing && fixture.kind != gate) continue;
            CAPTURE(name);
            CAPTURE(i);
            const MapFile used = edited(painting.map, painting.used[i]);
            CHECK(used.object[fixture.area.corner()] != painting.map.object[fixture.area.corner()]);
            CHECK((used.collision[fixture.area.corner()] == walkable) == (fixture.kind == gate));
            CHECK(write_map(edited(used, painting.unused[i])) == write_map(painting.map));
        }
    }
}

TEST_CASE("another seed changes the decoration but not the collision") {
    const auto [floor, segment] = test::showroom();
    const Theme theme = test::shipped_theme("dungeon");
    const MapFile one = paint(floor, segment, theme, test::stock_game(), Seed(1)).map;
    const MapFile two = paint(floor, segment, theme, test::stock_game(), Seed(2)).map;
    CHECK(write_map(one) == write_map(paint(floor, segment, theme, test::stock_game(), Seed(1)).map));
    CHECK(one.background != two.background);
    CHECK(one.collision == two.collision);
}

TEST_CASE("a picture of a map shows each cell where the view says, at any size") {
    const ModStack mods = test::stock_mods();
    const Theme theme = test::shipped_theme("meadow");
    MapArt art(mods, theme_tileset(theme, mods));
    const auto [floor, segment] = test::showroom();
    const MapFile map = paint(floor, segment, theme, test::stock_game(), Seed(1)).map;
    for (const int shrink : {1, 4}) {
        const Rect extent = art.extent(map);
        const MapView view = {{-extent.x / shrink, -extent.y / shrink}, shrink};
        Image image({extent.w / shrink, extent.h / shrink}, {});
        art.draw(image, map, view);
        const auto colour_at = [&](Xy cell) {
            const Xy at = view.pixel(cell);
            return image.pixel({static_cast<int>(at.x), static_cast<int>(at.y)});
        };
        const Colour pond = colour_at({36, 18});
        const Colour grass = colour_at({32.5, 22.5});
        CHECK(pond.b > pond.r);
        CHECK(grass.g > grass.b * 3 / 2);
        CHECK(view.cell(view.pixel({7, 19})) == Xy{7, 19});
    }
}
