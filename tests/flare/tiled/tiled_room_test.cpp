#include <fmt/format.h>

#include "flare/paint/showroom.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

using namespace crescendo;

namespace {

// One room of 6 by 5 cells, with a pit of 2 by 2 at 3,1. The packed forms come from Python's base64 and zlib.
constexpr const char* pit_rows = "0,0,0,0,0,0,\n0,0,0,2,2,0,\n0,0,0,2,2,0,\n0,0,0,0,0,0,\n0,0,0,0,0,0";
constexpr const char* pit_base64 =
    "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAgAAAAIAAAAAAAAAAAAAAAAAAAAAAAAA"
    "AgAAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";
constexpr const char* pit_zlib = "eJxjYCAMmKCYWHFiAAACqAAJ";
constexpr const char* pit_gzip = "H4sIAAAAAAACA2NgIAyYoJhYcWIAAGI36cB4AAAA";

std::string tmx_object(std::string_view type, Rect cells) {
    return fmt::format("<object class='{}' x='{}' y='{}' width='{}' height='{}'/>\n", type, cells.x * 32,
                       cells.y * 32, cells.w * 32, cells.h * 32);
}

std::string usual_objects() {
    return tmx_object("door", {0, 1, 1, 2}) + tmx_object("spawn", {1, 3, 2, 1});
}

SourceFile tmx_file(const std::string& objects, std::string_view attributes = "encoding='csv'",
                    std::string_view data = pit_rows) {
    return {"room.tmx",
            fmt::format("<map orientation='isometric' width='6' height='5' tilewidth='64' tileheight='32'>\n"
                        "<objectgroup>\n{}</objectgroup>\n"
                        "<layer name='collision'><data {}>{}</data></layer></map>",
                        objects, attributes, data)};
}

std::string room_error(const SourceFile& file) {
    return test::error_of([&] { read_tiled_room(file); });
}

}  // namespace

TEST_CASE("a room reads the same from CSV, base64, zlib, gzip and the FLARE export") {
    const std::string exported = fmt::format(
        "[header]\nwidth=6\nheight=5\n\n[tilesets]\n\n[layer]\ntype=collision\ndata=\n{}\n\n"
        "[markers]\n# west\ntype=door\nlocation=0,1,1,2\n\n[enemy]\ntype=\nlocation=1,3,2,1\n",
        pit_rows);
    Grid<Cell> cells(6, 5, Cell::floor);
    cells.fill({3, 1, 2, 2}, Cell::pit);
    for (const SourceFile& file :
         {tmx_file(usual_objects()), tmx_file(usual_objects(), "encoding='base64'", pit_base64),
          tmx_file(usual_objects(), "encoding='base64' compression='zlib'", pit_zlib),
          tmx_file(usual_objects(), "encoding='base64' compression='gzip'", pit_gzip),
          SourceFile{"room.txt", exported}}) {
        CAPTURE(file.text);
        const TiledRoom room = read_tiled_room(file);
        CHECK(room.warnings.empty());
        CHECK(room.shape->cells == cells);
        CHECK(room.shape->spawns == std::vector<Point>{{1, 3}, {2, 3}});
        REQUIRE(room.shape->doors.size() == 1);
        const auto [side, offset, width] = room.shape->doors.front();
        CHECK((side == Side::west && offset == 1 && width == 2));
    }
}

TEST_CASE("each object that cannot be used is reported with its line") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {tmx_object("spwan", {1, 1, 1, 1}), "did you mean \"spawn\""},
        {tmx_object("spawn", {3, 1, 1, 1}), "the spawn at 3,1 is not used"},
        {tmx_object("trap", {40, 1, 1, 1}), "the trap at 40,1 is not used"},
        {tmx_object("chest", {0, 1, 1, 1}), "clear of the doors"},
        {tmx_object("door", {1, 2, 2, 1}), "edge of the room"},
        {tmx_object("door", {0, 4, 5, 1}), "2 or 3 cells wide"}};
    for (const auto& [object, words] : cases) {
        const auto warnings = read_tiled_room(tmx_file(usual_objects() + object)).warnings;
        REQUIRE(warnings.size() == 1);
        CHECK(warnings.front().place.text() == "room.tmx:5");
        CHECK_MESSAGE(test::mentions(warnings.front().text(), words), warnings.front().text());
    }
}

TEST_CASE("a room that cannot be played or read is refused") {
    using test::mentions;
    const std::string split = "0,0,2,2,0,0,0,0,2,2,0,0,0,0,2,2,0,0,0,0,2,2,0,0,0,0,2,2,0,0";
    const std::string two_doors = usual_objects() + tmx_object("door", {5, 1, 1, 2});
    CHECK(mentions(room_error(tmx_file("")), "no door"));
    CHECK(mentions(room_error(tmx_file(two_doors, "encoding='csv'", split)), "room.tmx:5: this door cannot"));
    CHECK(mentions(room_error(tmx_file("", "encoding='csv'", "0,0")), "has 2 cells, not 30"));
    CHECK(mentions(room_error(tmx_file("", "encoding='base64' compression='zlib'", pit_base64)), "damaged"));
    CHECK(mentions(room_error(tmx_file("", "encoding='base64' compression='zstd'")), "zstd"));
    CHECK(mentions(room_error({"room.tmx", "<map>\n<layer"}), "room.tmx:2: the XML is damaged"));
    CHECK(mentions(room_error({"room.txt", "[header]\nwidth=9999\nheight=9999\n"}), "9999 by 9999"));
    CHECK(mentions(room_error({"room.txt", ""}), "not a Tiled map"));
}

TEST_CASE("the shipped rooms use all their objects") {
    Sources sources;
    REQUIRE(shipped_names("room").size() >= 3);
    for (const std::string& name : shipped_names("room")) {
        const TiledRoom room = read_tiled_room(sources.load("room", name, {}));
        CHECK_MESSAGE(room.warnings.empty(), name);
        CHECK(room.shape->doors.size() >= 2);
    }
}

TEST_CASE("a drawn room keeps its art in its own tileset, and its obstacles in another") {
    Sources sources;
    const TiledRooms rooms = {{"barracks", read_tiled_room(sources.load("room", "barracks", {}))}};
    const auto shape = rooms.at("barracks").shape;
    Segment segment;
    segment.nodes = {{std::make_shared<Terminal>(Terminal{.room = "barracks"})}};
    Floor floor = {Grid<Cell>(22, 20), {{.area = {3, 3, 16, 14}, .drawn = shape, .drawn_at = {3, 3}}}};
    floor.cells.fill(floor.rooms.front().area, Cell::floor);
    const Point brazier = {3 + 4, 3 + 5};
    const MapFile own =
        paint(floor, segment, test::shipped_theme("dungeon"), test::stock_game(), Seed(1), rooms).map;
    const MapFile other =
        paint(floor, segment, test::shipped_theme("cave"), test::stock_game(), Seed(1), rooms).map;
    CHECK(own.object[brazier] == 167);
    CHECK((other.object[brazier] != 167 && other.object[brazier] != 0));
    CHECK(own.collision == other.collision);
    CHECK(own.collision[brazier] == low);
}
