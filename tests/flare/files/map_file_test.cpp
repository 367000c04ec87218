#include "flare/files/map_file.hpp"

#include "support/stock_game.hpp"
#include "support/support.hpp"

using namespace crescendo;

namespace {

MapFile map_from_text(const std::string& text) {
    return read_map(parse_key_file(text, "m.txt"), "maps/m.txt");
}

}  // namespace

TEST_CASE("every installed map is read, and survives being written") {
    const ModStack mods = test::stock_mods();
    const auto names = mods.list("maps");
    CHECK(names.size() > 50);
    for (const std::string& name : names) {
        CAPTURE(name);
        const MapFile map = read_map(mods.read(name), name);
        const std::string text = write_map(map);
        const MapFile again = map_from_text(text);
        for (const Layer layer : all_layers) CHECK((again.layer(layer) == map.layer(layer)));
        CHECK(again.events.size() == map.events.size());
        CHECK(again.enemies.size() == map.enemies.size());
        CHECK((write_map(again) == text));
    }
}

TEST_CASE("a map's cells and events are read in each of FLARE's spellings") {
    const MapFile map = map_from_text(
        "[header]\nwidth=3\nheight=2\nhero_pos=2,1\n[layer]\ntype=object\ndata=\n1,2,3,\n4,5,6\n"
        "[event]\nlocation=1,0,2,1\nhotspot=location\nreward_item=7,2\nreward_item=8:1,9\n"
        "requires_item=4,5:2\nmapmod=object,1,0,9;collision,2,1,0\nintermap=maps/b.txt\nmsg=Hello, you\n");
    CHECK(map.object[{2, 0}] == 3);
    CHECK(map.object[{0, 1}] == 4);
    CHECK(map.hero_pos == Point{2, 1});
    const MapEvent& event = map.events.at(0);
    CHECK(event.hotspot == Rect{1, 0, 2, 1});
    CHECK(event.reward_item == std::vector{7, 7, 8, 9});
    CHECK(event.requires_item == std::vector{4, 5, 5});
    CHECK(event.mapmod.at(1) == TileEdit{Layer::collision, {2, 1}, 0});
    CHECK(!event.teleport.value_or(Teleport{"", Point{}}).to);
    CHECK(event.other.at(0).value == "Hello, you");
    CHECK(test::mentions(write_map(map), "requires_item=4:1,5:2\nreward_item=7:2,8:1,9:1\n"));
}

TEST_CASE("a text with a line break cannot become a directive") {
    MapFile map;
    map.title = "Crypt\nINCLUDE secrets.txt";
    map.events.push_back({.tooltip = "Door\r\n[enemy]", .other = {{"msg", "Hi\n[event]\nx=1"}}});
    const std::string text = write_map(map);
    CHECK(!test::mentions(text, "\nINCLUDE"));
    CHECK(map_from_text(text).events.size() == 1);
    CHECK(map_from_text(text).enemies.empty());
}

TEST_CASE("a row of the wrong width, which would stop the game, is refused at its line") {
    const std::string text = "[header]\nwidth=2\nheight=2\n[layer]\ntype=object\ndata=\n1,2,\n3\n";
    CHECK(
        test::mentions(test::error_of([&] { map_from_text(text); }), "m.txt:8: the row has 1 cells, not 2"));
    CHECK(test::mentions(test::error_of([] { map_from_text("[header]\nwidth=99999\n"); }), "4096"));
}
