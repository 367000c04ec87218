#include <fmt/format.h>

#include "base/text.hpp"
#include "flare/paint/showroom.hpp"
#include "picture/image.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"
#include "tiled/tile_sheets.hpp"
#include "tiled/tiled_room.hpp"

using namespace crescendo;

namespace {

// One room of 6 by 5 cells, with a pit of 2 by 2 at 3,1. The packed forms come from Python's base64 and zlib,
// and from libzstd.
constexpr const char* pit_rows = "0,0,0,0,0,0,\n0,0,0,2,2,0,\n0,0,0,2,2,0,\n0,0,0,0,0,0,\n0,0,0,0,0,0";
constexpr const char* pit_base64 =
    "AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAgAAAAIAAAAAAAAAAAAAAAAAAAAAAAAA"
    "AgAAAAIAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA";
constexpr const char* pit_zlib = "eJxjYCAMmKCYWHFiAAACqAAJ";
constexpr const char* pit_gzip = "H4sIAAAAAAACA2NgIAyYoJhYcWIAAGI36cB4AAAA";
constexpr const char* pit_zstd = "KLUv/SB4jQAAGAAAAgUAAQk7QQAIdtl1ABY=";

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

/// `keys` are parted by spaces.
std::string flare_object(std::string_view type, Point cell, std::string_view keys) {
    std::string properties;
    for (const std::string_view key : split(keys, ' ')) {
        const auto parts = split(key, '=');
        properties += fmt::format("<property name='{}' value='{}'/>", parts.at(0), parts.at(1));
    }
    return fmt::format(
        "<object class='{}' x='{}' y='{}' width='32' height='32'><properties>{}</properties></object>\n",
        type, cell.x * 32, cell.y * 32, properties);
}

std::string room_error(const SourceFile& file) {
    return test::error_of([&] { read_tiled_room(file); });
}

}  // namespace

TEST_CASE("a room reads the same from CSV, base64, zlib, gzip, Zstandard and the FLARE export") {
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
          tmx_file(usual_objects(), "encoding='base64' compression='zstd'", pit_zstd),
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
        {tmx_object("door", {0, 4, 5, 1}), "2 or 3 cells wide"},
        {tmx_object("event", {1, 1, 1, 1}), "keys as properties"},
        {flare_object("spawn", {1, 1}, "number=3"), "properties are not used"},
        {flare_object("event", {1, 1}, "mgs=Hello"), "did you mean \"msg\""},
        {flare_object("event", {1, 1}, "INCLUDE&#10;x=y"), "unknown key \"INCLUDE x\""},
        {flare_object("event", {1, 1}, "activate=on_lode"), "did you mean \"on_load\""},
        {flare_object("event", {9, 1}, "msg=Hello"), "reaches outside"},
        {flare_object("event", {1, 1}, "intermap=maps/a.txt"), "out of the dungeon"},
        {flare_object("event", {1, 1}, "mapmod=collision,2,2,1"), "could shut a way"},
        {flare_object("event", {1, 1}, "mapmod=collision,6,2,0"), "breach a wall"},
        {flare_object("event", {1, 1}, "mapmod=objcet,2,2,1"), "faulty edit"},
        {flare_object("event", {1, 1}, "spawn=goblin,20,2"), "20,2, outside the room"},
        {flare_object("event", {1, 1}, "power_path=1,two"), "in place of a cell"},
        {flare_object("event", {1, 1}, "intramap=3,1"), "free floor that the doors lead to"},
        {flare_object("event", {1, 1}, "intramap=1,1"), "free floor that the doors lead to"},
        {flare_object("event", {1, 1}, "intramap=5,4 activate=on_load"), "from another room"},
        {flare_object("event", {1, 1}, "hotspot=1,1,2147483647,1"), "within the room"},
        {flare_object("event", {1, 1}, "book=books/a.txt"), "book would open again"},
        {flare_object("event", {1, 1}, "cutscene=a.txt repeat=false"), "cutscene would open again"},
        {flare_object("enemy", {0, 1}, "category=a invincible_requires_status=b"), "off the doors"},
        {flare_object("enemy", {3, 1}, "category=a"), "move it to floor"},
        {flare_object("npc", {1, 1}, "direction=3"), "names no NPC"},
        {flare_object("npc", {0, 1}, "filename=npcs/a.txt"), "clear of the doors"}};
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
    CHECK(mentions(room_error(tmx_file("", "encoding='base64' compression='zstd'", pit_zlib)), "damaged"));
    CHECK(mentions(room_error(tmx_file("", "encoding='base64' compression='lzma'")), "lzma"));
    CHECK(mentions(room_error({"room.tmx", "<map>\n<layer"}), "room.tmx:2: the XML is damaged"));
    CHECK(mentions(room_error({"room.txt", "[header]\nwidth=9999\nheight=9999\n"}), "9999 by 9999"));
    CHECK(mentions(room_error({"room.txt", ""}), "not a Tiled map"));
}

TEST_CASE("the shipped rooms use all their objects") {
    Sources sources;
    REQUIRE(shipped_names("room").size() >= 20);
    for (const std::string& name : shipped_names("room")) {
        const TiledRoom room = read_tiled_room(sources.load("room", name, {}));
        CHECK_MESSAGE(room.warnings.empty(), name);
        CHECK(room.shape->doors.size() >= 2);
    }
}

TEST_CASE("a drawn room keeps its art in its own tileset, and has another theme's props and paving in that") {
    Sources sources;
    TiledRooms rooms = {{"barracks", read_tiled_room(sources.load("room", "barracks", {}))}};
    recognise_props(rooms);
    const auto shape = rooms.at("barracks").shape;
    Segment segment;
    segment.nodes = {{std::make_shared<Terminal>(Terminal{.room = "barracks"})}};
    Floor floor = {Grid<Cell>(22, 20), {{.area = {3, 3, 16, 14}, .drawn = shape, .drawn_at = {3, 3}}}};
    floor.cells.fill(floor.rooms.front().area, Cell::floor);
    const Point brazier = {3 + 4, 3 + 5};
    const MapFile own =
        paint(floor, segment, test::shipped_theme("dungeon"), test::stock_game(), Seed(1), rooms).map;
    const MapFile other =
        paint(floor, segment, test::shipped_theme("meadow"), test::stock_game(), Seed(1), rooms).map;
    CHECK(own.object[brazier] == 167);
    CHECK(other.object[brazier] == 2167);  // The same tile, borrowed.
    // A bed becomes a tent, and the paved middle a path.
    CHECK((other.object[{3, 6}] == 74 && other.object[{4, 6}] == 75));
    CHECK((other.background[{10, 11}] >= 32 && other.background[{10, 6}] < 32));
    CHECK(own.collision == other.collision);
    CHECK(own.collision[brazier] == low);
}

TEST_CASE("moving one of FLARE's own objects moves every cell that it names, and nothing else") {
    const std::string event = flare_object(
        "event", {1, 0},
        "hotspot=1,0,2,1 intramap=5,4 mapmod=object,1,2,160;collision,3,1,0 spawn=goblin,2,2;zombie,2,4 "
        "power_path=1,1,hero soundfx=a.ogg,0,0 power_damage=2,3 msg=1,2");
    const TiledRoom room = read_tiled_room(tmx_file(
        usual_objects() + event + flare_object("enemy", {2, 0}, "category=goblin waypoints=1,1;2,4")));
    REQUIRE(room.objects.size() == 2);
    std::string found;
    for (const FlareObject& object : room.objects) {
        for (const KeyLine& line : object.moved({10, 20}).keys) found += line.value + ' ';
    }
    CHECK(found ==
          "11,20,2,1 15,24 object,11,22,160,collision,13,21,0 goblin,12,22,zombie,12,24 11,21,hero a.ogg,0,0 "
          "2,3 "
          "1,2 goblin 11,21,12,24 ");
    CHECK(room.shape->spawns.size() == 2);
    CHECK(room.shape->kept == std::vector<Point>{{5, 4}, {2, 2}, {2, 4}});
}

TEST_CASE("an NPC may not bar the way between two doors") {
    const std::string npcs =
        flare_object("npc", {3, 0}, "filename=a.txt") + flare_object("npc", {3, 3}, "filename=a.txt");
    const std::string doors = usual_objects() + tmx_object("door", {5, 1, 1, 2});
    CHECK(room_error(tmx_file(doors + npcs)) == "");
    CHECK(test::mentions(room_error(tmx_file(doors + npcs + flare_object("npc", {3, 4}, "filename=a.txt"))),
                         "the NPC at 3,0 is in the way"));
}

TEST_CASE("an object that the hero may not get past is kept only where there is a way round it") {
    // The cell 2,2 is the only way between the doors.
    const std::string rows = "0,0,1,1,0,0, 0,0,1,1,0,0, 0,0,0,0,0,0, 0,0,1,1,0,0, 0,0,1,1,0,0";
    const std::string doors = tmx_object("door", {0, 1, 1, 2}) + tmx_object("door", {5, 1, 1, 2});
    const auto room_with = [&](const char* type, Point cell, const char* keys) {
        return read_tiled_room(tmx_file(doors + flare_object(type, cell, keys), "encoding='csv'", rows));
    };
    for (const auto& [type, keys] : {std::pair{"enemy", "category=a invincible_requires_status=b"},
                                     {"enemy", "category=a invincible_requires_not_status=b"},
                                     {"event", "hotspot=location intramap=0,0"},
                                     {"event", "power=109 power_damage=999,999"}}) {
        CAPTURE(keys);
        const TiledRoom barred = room_with(type, {2, 2}, keys);
        CHECK(barred.objects.empty());
        CHECK(test::mentions(barred.warnings.at(0).text(), "at 2,2 is not used, as it could bar the way"));
        const TiledRoom open = room_with(type, {1, 4}, keys);
        CHECK((open.warnings.empty() && open.objects.size() == 1));
        CHECK(open.shape->skirted == std::vector<Point>{{1, 4}});
    }
    CHECK(room_with("enemy", {2, 2}, "category=a").warnings.empty());
    CHECK(room_with("event", {2, 2}, "cutscene=a.txt requires_not_status=b set_status=b").warnings.empty());
    CHECK(room_with("event", {2, 2}, "book=a.txt hotspot=location").objects.at(0).event().activate ==
          "on_interact");
}

TEST_CASE("a tile sheet has each tile where Tiled looks for its id, and its blank room can be used") {
    const auto files = tile_sheet_files(test::shipped_theme("dungeon"), test::stock_mods());
    const TempFolder folder;
    write_atomically(folder / "sheet.png", files.at("tiled_dungeon.png"));
    const Image sheet = Image::load(folder / "sheet.png");
    const auto pixel_of = [&](int id, Point at) {
        return sheet.pixel(Point{id % 16 * 64, (id / 16 - 1) * 128} + at);
    };
    // A floor, a tall wall, and an id that the tileset lacks.
    CHECK((pixel_of(16, {32, 112}).a == 255 && pixel_of(16, {32, 90}).a == 0));
    CHECK(pixel_of(64, {32, 40}).a == 255);
    CHECK(pixel_of(55, {32, 112}).a == 0);
    const TiledRoom blank = read_tiled_room({"blank.tmx", files.at("blank_dungeon.tmx")});
    CHECK(blank.warnings.empty());
    CHECK(blank.tileset == "tilesetdefs/tileset_dungeon.txt");
    CHECK(blank.shape->doors.size() == 4);
}
