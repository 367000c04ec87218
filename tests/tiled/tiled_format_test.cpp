#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"
#include "tiled/tiled_room.hpp"

using namespace crescendo;

namespace {

std::string filled_layer(std::string_view name, int tile, std::string_view attributes = "") {
    return fmt::format("<layer name='{}' {}><data encoding='csv'>{}</data></layer>", name, attributes,
                       fmt::join(std::vector<int>(100, tile), ","));
}

/// An open room of 10 by 10 with a door at 4,0. `more` is on line 2.
std::string open_map(const std::string& more,
                     std::string_view frame = "orientation='isometric' tilewidth='64'") {
    return fmt::format(
        "<map {} width='10' height='10' tileheight='32'>{}"
        "<objectgroup><object type='door' x='128' width='64' height='32'/></objectgroup>\n{}</map>",
        frame, filled_layer("collision", 0), more);
}

std::string cells_text(const std::vector<Point>& cells) {
    std::string text;
    for (const Point cell : cells) text += fmt::format("{},{} ", cell.x, cell.y);
    return text;
}

std::string traps_in(const std::string& text, const fs::path& path = "room.tmx") {
    const TiledRoom room = read_tiled_room({path, text});
    for (const Fault& warning : room.warnings) FAIL_CHECK(warning.text());
    return cells_text(room.shape->traps);
}

std::string keys_text(const FlareObject& object) {
    std::string text;
    for (const KeyLine& line : object.keys) text += line.key + "=" + line.value + " ";
    return text;
}

std::string on_traps_layer(const std::string& objects) {
    return "<objectgroup name='traps'>" + objects + "</objectgroup>";
}

}  // namespace

TEST_CASE("an object covers the cells where Tiled draws it") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"x='128' y='96' width='96' height='32' rotation='180'>", "1,2 2,2 3,2 "},
        {"x='80' y='112'><point/>", "2,3 "},
        {"x='64' y='64' width='128' height='128'><ellipse/>",
         "3,2 4,2 2,3 3,3 4,3 5,3 2,4 3,4 4,4 5,4 3,5 4,5 "},
        {"x='64' y='64' width='160' height='32'><capsule/>", "2,2 3,2 4,2 5,2 6,2 "},
        {"x='64' y='64'><polygon points='0,0 64,0 64,32 32,32 32,64 0,64'/>", "2,2 3,2 2,3 "},
        {"x='80' y='80'><polyline points='0,0 64,0 64,32'/>", "2,2 3,2 4,2 4,3 "},
        {"x='128' y='160' width='64' height='128' gid='20'>", "3,4 "}};
    for (const auto& [object, cells] : cases)
        CHECK_MESSAGE(traps_in(open_map(on_traps_layer("<object " + object + "</object>"))) == cells, object);
    const std::string turned =
        on_traps_layer("<object x='128' y='96' width='96' height='32' rotation='90'/>");
    CHECK(traps_in(open_map(turned, "orientation='orthogonal' tilewidth='32'")) == "3,3 3,4 3,5 ");
    // Tiled turns the drawn diamond, so here a quarter turn leaves the grid. As tmxrasterizer draws it.
    const std::string bar = on_traps_layer("<object x='131' y='96' width='80' height='48' rotation='90'/>");
    CHECK(traps_in(open_map(bar)) == "3,3 4,4 5,5 ");
}

TEST_CASE("the offsets of layers and groups add up, on the screen") {
    const std::string trap = "<object x='64' y='64' width='32' height='32'/>";
    CHECK(traps_in(open_map("<group name='Traps' offsetx='32' offsety='16'><objectgroup offsety='32'>" +
                            trap + "</objectgroup></group>")) == "4,3 ");
    std::string art = filled_layer("object", 0, "offsetx='-32' offsety='16'");
    art.replace(art.find(">0,") + 1, 1, "167");
    const TiledRoom room = read_tiled_room({"room.tmx", open_map(art)});
    CHECK((room.object[{0, 1}] == 167 && room.object[{0, 0}] == 0));
}

TEST_CASE("an object inherits from its template and its tile, in either form, and a run keeps those files") {
    const TempFolder folder;
    write_atomically(folder / "parts/marks.tsj", R"({"type": "tileset", "tilewidth": 64, "tileheight": 32,
        "objectalignment": "topleft", "tiles": [{"id": 2, "type": "event", "properties": [
        {"name": "msg", "value": "tile"}, {"name": "tooltip", "value": "tile"}, {"name": "repeat", "value": false}]}]})");
    write_atomically(folder / "parts/sign.tx",
                     "<template><tileset firstgid='5' source='marks.tsj'/><object gid='7'><properties>"
                     "<property name='msg' value='template'/><property name='tooltip' value='template'/>"
                     "</properties></object></template>");
    const SourceFile file = {
        folder / "room.tmx",
        open_map("<objectgroup><object template='parts/sign.tx' x='64' y='96'><properties>"
                 "<property name='msg' value='own'/></properties></object></objectgroup>")};
    Sources sources;
    read_tiled_room(file, sources);
    fs::remove_all(folder / "parts");
    const TiledRoom room = read_tiled_room(file, sources);
    REQUIRE(room.objects.size() == 1);
    CHECK(keys_text(room.objects[0]) == "msg=own tooltip=template repeat=false ");
    // The picture's middle is half a tile right of, and below, the corner of 2,3.
    CHECK(room.objects[0].area == Rect{3, 3, 1, 1});
    CHECK(test::mentions(test::error_of([&] { read_tiled_room(file); }), "room.tmx:2: the template file"));
}

TEST_CASE("Tiled's JSON is read as its XML is, with its lines") {
    const std::string text =
        fmt::format(R"({{"height": 10, "width": 10, "orientation": "isometric", "type": "map",
        "tilewidth": 64, "tileheight": 32, "infinite": false, "properties": [{{"name": "tileset", "value": "t.txt"}}],
        "tilesets": [{{"firstgid": 1, "properties": {{"first_id": 16}}}}], "layers": [
        {{"data": [{}], "name": "background", "type": "tilelayer"}},
        {{"data": "{}==", "encoding": "base64", "name": "collision", "type": "tilelayer"}},
        {{"type": "group", "layers": [{{"type": "objectgroup", "objects": [
        {{"type": "door", "x": 128, "y": 0, "width": 64, "height": 32, "ellipse": false, "visible": true}},
        {{"class": "trap", "x": 80.0, "y": 80, "polyline": [{{"x": 0, "y": 0}}, {{"x": 32, "y": 0}}]}},
        {{"type": "spwan", "x": 200, "y": 200, "point": true}},
        {{"type": "event", "x": 200, "y": 200, "properties": [
          {{"name": "set_status", "type": "list", "value": [{{"value": "a"}}, {{"value": "b"}}]}},
          {{"name": "gift", "type": "class", "value": {{"reward_xp": 5}}}}]}}]}}]}}]}})",
                    fmt::join(std::vector<int>(100, 3), ","), std::string(534, 'A'));
    const TiledRoom room = read_tiled_room({"room.tmj", text});
    CHECK((room.tileset == "t.txt" && room.background[{9, 9}] == 18 && room.shape->doors.size() == 1));
    CHECK(cells_text(room.shape->traps) == "2,2 3,2 ");
    REQUIRE(room.warnings.size() == 1);
    CHECK(room.warnings[0].text().starts_with("room.tmj:9: the object \"spwan\" at 6,6"));
    CHECK(room.objects.at(0).event().set_status == std::vector<std::string>{"a", "b"});
    CHECK(room.objects.at(0).has("reward_xp"));
    const auto error = [](const std::string& json) {
        return test::error_of([&] { read_tiled_room({"r", json}); });
    };
    CHECK(error("{\"type\": \"map\",\n\"width\": }").starts_with("r:2: the JSON is damaged"));
    CHECK(error("{\"a\":" + std::string(5000, '[')).starts_with("r:1: the JSON is damaged"));
    CHECK(test::mentions(error(R"({"type": "tileset"})"), "a map that uses this tileset"));
}

TEST_CASE("what Tiled shows and a room cannot have is reported with its line") {
    const std::string named = "<properties><property name='tileset' value='t.txt'/></properties>";
    const std::string tiles = "<tileset firstgid='1'><tile id='15' ";
    const std::vector<std::pair<std::string, std::string>> cases = {
        {on_traps_layer("<object x='80' y='80' visible='0'/>"), "is hidden, and is not used"},
        {on_traps_layer("<object x='80' y='80'><text>note</text></object>"), "the text at 2,2"},
        {"<group visible='0'>" + on_traps_layer("<object x='80' y='80'/>") + "</group>", "used all the same"},
        {"<objectgroup><properties><property name='msg' value='x'/></properties></objectgroup>",
         "properties of"},
        {"<objectgroup><object type='chest' x='64' y='64' width='64' height='32'/></objectgroup>",
         "stands on 2,2"},
        {"<objectgroup><object type='event' x='64' y='64' width='128' height='128'><ellipse/><properties>"
         "<property name='msg' value='x'/></properties></object></objectgroup>",
         "whole rectangle"},
        {on_traps_layer("<object x='0' y='160' width='320' height='32'/>"), "no way round it"},
        {"<properties><property name='tilset' value='x'/></properties>", "did you mean \"tileset\""},
        {"<tileset><properties><property name='firstid' value='1'/></properties></tileset>", "\"first_id\"?"},
        {"<tileset firstgid='1' source='gone.tsx'/>", "gone.tsx\" does not exist"},
        {named + filled_layer("background", 16, "tintcolor='#ff0000'"), "the tint of"},
        {filled_layer("background", 0, "offsetx='5'"), "is rounded"},
        {named + filled_layer("object", 16, "offsety='32'"), "off the map"},
        {named + tiles + "type='trap'/></tileset>" + filled_layer("background", 16), "as an object"},
        {named + tiles + "><objectgroup><object/></objectgroup></tile></tileset>" +
             filled_layer("background", 16),
         "collision shapes"}};
    for (const auto& [more, words] : cases) {
        const std::vector<Fault> warnings = read_tiled_room({"room.tmx", open_map(more)}).warnings;
        REQUIRE_MESSAGE(warnings.size() == 1, words);
        CHECK(warnings[0].place.text() == "room.tmx:2");
        CHECK_MESSAGE(test::mentions(warnings[0].text(), words), warnings[0].text());
    }
}

TEST_CASE("a tile or a tileset that the game lacks is named") {
    const auto warnings = [](std::string_view tileset, int tile) {
        const std::string more = fmt::format(
            "<properties><property name='tileset' value='tilesetdefs/tileset_{}.txt'/></properties>{}",
            tileset, filled_layer("background", tile));
        return missing_tiles({{"room.tmx", read_tiled_room({"room.tmx", open_map(more)})}},
                             test::stock_mods());
    };
    CHECK(warnings("dungeon", 16).empty());
    CHECK(warnings("dungeon", 900).at(0).text().starts_with("room.tmx:2: the background tile 900 at 0,0"));
    CHECK(test::mentions(warnings("dungen", 16).at(0).mend, "tileset_dungeon.txt"));
}

TEST_CASE("an infinite map ends with its tiles, and keeps the cells that Tiled shows") {
    // Tiled 1.8.2 saved these. Walls stand round 6 by 5 cells from -3,-2, with a pit of 2 by 2 at 0,-1.
    Grid<Cell> cells(6, 5, Cell::floor);
    cells.fill({3, 1, 2, 2}, Cell::pit);
    for (const char* name : {"csv.tmx", "csv.tmj", "zstd.tmx", "zstd.tmj"}) {
        const std::string path = std::string(TESTS_FOLDER "/tiled/samples/infinite_") + name;
        CAPTURE(path);
        const TiledRoom room = read_tiled_room({path, read_text(path)});
        CHECK(room.warnings.empty());
        CHECK(room.corner == Point{-3, -2});
        CHECK(room.shape->cells == cells);
        CHECK(cells_text(room.shape->spawns) == "1,3 2,3 ");
        CHECK((room.shape->doors.at(0).side == Side::west && room.shape->doors[0].offset == 1));
        CHECK(room.objects.at(0).cells_of("spawn") == std::vector<Point>{{2, 4}});
    }
}

TEST_CASE("an infinite map without walls ends with its objects, however far off, unless it is too large") {
    const auto map = [](const std::string& chunks) {
        return SourceFile{
            "room.tmx",
            "<map orientation='isometric' infinite='1' tilewidth='64' tileheight='32'>"
            "<layer name='collision'><data encoding='csv'>" +
                chunks +
                "</data></layer><objectgroup><object type='door' x='32064' y='0' width='64' height='32'/>"
                "<object type='spawn' x='32000' y='224' width='192' height='32'/></objectgroup></map>"};
    };
    const TiledRoom room = read_tiled_room(map(""));
    CHECK(room.corner == Point{1000, 0});
    CHECK(room.shape->cells == Grid<Cell>(6, 8, Cell::floor));
    const auto error = [&](const std::string& chunks) {
        return test::error_of([&] { read_tiled_room(map(chunks)); });
    };
    CHECK(test::mentions(error("<chunk x='0' y='0' width='1' height='1'>1</chunk>"), "1006 by 8 cells"));
    CHECK(
        test::mentions(error("<chunk x='0' y='0' width='99999' height='99999'>1</chunk>"), "99999 by 99999"));
}

TEST_CASE("a class's defaults come from the project above the map, and a run keeps that file") {
    const TempFolder folder;
    write_atomically(folder / "folk/settings.txt", "");
    write_atomically(folder / "folk/books/well.txt", "");
    write_atomically(folder / "game.tiled-project", R"({"folders": ["."], "propertyTypes": [
        {"name": "event", "type": "class", "useAs": ["object"], "members": [
          {"name": "book", "type": "file", "value": "folk/books/well.txt"},
          {"name": "gift", "type": "class", "propertyType": "Gift", "value": {"reward_xp": 7}},
          {"name": "hotspot", "type": "string", "value": "location"},
          {"name": "intermap", "type": "file", "value": ""},
          {"name": "msg", "type": "string", "value": "default"}]},
        {"name": "Gift", "type": "class", "useAs": ["property"], "members": [
          {"name": "reward_currency", "type": "int", "value": 3}, {"name": "reward_xp", "type": "int", "value": 1}]},
        {"name": "door", "type": "class", "useAs": ["layer"], "members": [{"name": "unused", "value": 1}]},
        {"name": "Crypt", "type": "class", "useAs": ["map"], "members": [{"name": "tileset", "value": "t.txt"}]}]})");
    const std::string objects =
        "<objectgroup><object type='event' x='64' y='64'/><object type='event' x='96' y='64'><properties>"
        "<property name='book' value=''/><property name='gift' type='class' propertytype='Gift'/>"
        "<property name='msg' value='own'/></properties></object></objectgroup>";
    const SourceFile xml = {folder / "rooms/room.tmx",
                            open_map(objects, "class='Crypt' orientation='isometric' tilewidth='64'")};
    const SourceFile json = {
        folder / "rooms/room.tmj",
        fmt::format(
            R"({{"type": "map", "class": "Crypt", "orientation": "isometric", "width": 10, "height": 10,
        "tilewidth": 64, "tileheight": 32, "layers": [{{"type": "tilelayer", "name": "collision", "data": [{}]}},
        {{"type": "objectgroup", "objects": [{{"type": "door", "x": 128, "y": 0, "width": 64, "height": 32}},
        {{"type": "event", "x": 64, "y": 64}}, {{"type": "event", "x": 96, "y": 64, "properties": [
          {{"name": "book", "type": "file", "value": ""}},
          {{"name": "gift", "type": "class", "propertytype": "Gift", "value": {{}}}},
          {{"name": "msg", "type": "string", "value": "own"}}]}}]}}]}})",
            fmt::join(std::vector<int>(100, 0), ","))};
    fs::create_directory(folder / "rooms");
    Sources sources;
    read_tiled_room(xml, sources);
    fs::remove(folder / "game.tiled-project");
    for (const SourceFile& file : {xml, json}) {
        const TiledRoom room = read_tiled_room(file, sources);
        CHECK(room.warnings.empty());
        CHECK(room.tileset == "t.txt");
        REQUIRE(room.objects.size() == 2);
        CHECK(keys_text(room.objects[0]) ==
              "book=books/well.txt reward_xp=7 reward_currency=3 hotspot=location msg=default ");
        CHECK(keys_text(room.objects[1]) == "reward_currency=3 reward_xp=1 msg=own hotspot=location ");
    }
}

TEST_CASE("Tiled 1.8's object types give defaults too, and a project that cannot be used is named") {
    const TempFolder folder;
    const SourceFile file = {folder / "room.tmx",
                             open_map("<objectgroup><object type='event' x='64' y='64'/></objectgroup>")};
    write_atomically(folder / "game.tiled-project", R"({"objectTypesFile": "types.txt"})");
    for (const char* types :
         {"<objecttypes><objecttype name='event'><property name='msg' type='string' "
          "default='Hi'/></objecttype></objecttypes>",
          R"([{"name": "event", "properties": [{"name": "msg", "type": "string", "value": "Hi"}]}])"}) {
        write_atomically(folder / "types.txt", types);
        CHECK(keys_text(read_tiled_room(file).objects.at(0)) == "msg=Hi ");
    }
    write_atomically(folder / "game.tiled-project", "{\n\"propertyTypes\": }");
    CHECK(test::mentions(read_tiled_room(file).warnings.at(0).text(),
                         "game.tiled-project:2: the JSON is damaged"));
    write_atomically(folder / "game.tiled-project", R"({"propertyTypes": [{"name": "event", "members": [
        {"name": "again", "type": "class", "propertyType": "event", "value": {}}]}]})");
    CHECK(test::mentions(test::error_of([&] { read_tiled_room(file); }), "nested too deeply"));
}
