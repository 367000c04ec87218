#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "base/text.hpp"
#include "check/check.hpp"
#include "check/mod_check.hpp"
#include "export/plain_export.hpp"
#include "flare/files/tileset.hpp"
#include "support/drawn_design.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Cells that touch at a corner, with no way round from one to the other.
int count_nooks(const Grid<Tile>& collision) {
    const auto is_free = [&](Point p) { return collision.at_or(p, wall) == walkable; };
    Grid<int> regions(collision.width(), collision.height());
    int last_region = 0;
    int nooks = 0;
    for_each_cell(collision.bounds(), [&](Point start) {
        if (!is_free(start) || regions[start] != 0) return;
        regions[start] = ++last_region;
        for (std::vector<Point> open = {start}; !open.empty();) {
            const Point p = open.back();
            open.pop_back();
            for (const Side side : all_sides) {
                const Point next = p + step(side);
                if (is_free(next) && std::exchange(regions[next], last_region) == 0) open.push_back(next);
            }
            for (const Point corner : diagonals) {
                const int region = regions.at_or(p + corner, 0);
                nooks += region != 0 && region != last_region ? 1 : 0;
            }
        }
    });
    return nooks;
}

}  // namespace

TEST_CASE("every shipped room can be a floor's last, with its stairs and a chest, and traps no hero") {
    const TempFolder folder;
    std::string grammar = "terminal fight: levels 0.5;\n";
    std::string design = "grammar = \"all.grammar\"\ncurves.flat.formula = \"0.5\"\n";
    const std::vector<std::string> rooms = shipped_names("room");
    std::vector<std::string> themes = shipped_names("theme");
    if (stock_is_1_14()) std::erase(themes, "ruins");
    for (std::size_t i = 0; i < rooms.size(); ++i) {
        grammar += fmt::format("terminal {0}: levels 0.5, room {0}, treasure;\n", rooms[i]);
        design += fmt::format("[[segment]]\nmission = \"fight {}\"\ntheme = \"{}\"\n", rooms[i],
                              themes[i % themes.size()]);
    }
    write_atomically(folder / "all.grammar", grammar);
    write_atomically(folder / "all.toml", design + "[[segment]]\nmission = \"fight\"\n");
    const Dungeon dungeon =
        build_dungeon(shipped_design({(folder / "all.toml").generic_string()}), stock_data(), {}, Seed(1));
    CHECK(fmt::to_string(fmt::join(dungeon.warnings, "\n")) == "");
    for (std::size_t i = 0; i < rooms.size(); ++i) {
        CAPTURE(rooms[i]);
        CHECK(count_nooks(dungeon.floors[i].stitched.maps.front().collision) == 0);
    }
}

TEST_CASE("FLARE's own objects land where their room does, once for each, and their text stays text") {
    const TempFolder folder;
    const std::string path = write_drawn_design(folder.path(), R"([event]
location=2,3,1,1
msg=Hello
set_status=met_{room}
mapmod=object,3,3,167;object,3,4,0
[npc]
location=7,2,1,1
filename=npcs/crescendo_none.txt
direction=3
[enemy]
location=6,6,2,2
category=goblin
number=2
)");
    Design design = shipped_design({path});
    design.rooms.begin()->second.objects.front().keys.front().value = "Hello\n[event]\nreward_xp=9";
    const WiredFloor floor = build_dungeon(design, stock_data(), {}, Seed(1)).floors.front();
    const std::string text = write_map(floor.stitched.maps.front());
    std::set<std::string> statuses;
    for (const MapEvent& event : floor.stitched.maps.front().events) {
        if (event.type == EventType::other) statuses.insert(event.set_status.at(0));
    }
    CHECK(statuses.size() == 2);
    for (const RoomFacts& room : floor.rooms) {
        if (!room.task) continue;
        // The file's wall is cropped away.
        const auto at = [&](int x, int y) { return fmt::format("{},{}", room.x + x - 1, room.y + y - 1); };
        CHECK(mentions(text, fmt::format("type=event\nlocation={},1,1\n", at(2, 3))));
        CHECK(mentions(text, fmt::format("mapmod=object,{},167;object,{},0\nmsg=Hello [event] reward_xp=9\n",
                                         at(3, 3), at(3, 4))));
        CHECK(mentions(text,
                       fmt::format("[npc]\nlocation={},1,1\nfilename=npcs/crescendo_none.txt\ndirection=3\n",
                                   at(7, 2))));
        CHECK(mentions(text, fmt::format("[enemy]\nlocation={},2,2\ncategory=goblin\nnumber=2\n", at(6, 6))));
    }
    const Dungeon cave = build_dungeon(shipped_design({path, "", "cave"}), stock_data(), {}, Seed(1));
    CHECK_FALSE(mentions(write_map(cave.floors.front().stitched.maps.front()), ",167;"));
}

TEST_CASE("check names what a drawn object needs and the game lacks") {
    const TempFolder folder;
    for (const auto& [keys, words] : {std::pair{"soundfx=soundfx/wood_opn.ogg", "soundfx/wood_open.ogg"},
                                      {"spawn=gobiln,3,3", "did you mean \"goblin\""}}) {
        const std::string path =
            write_drawn_design(folder.path(), fmt::format("[event]\nlocation=2,2,1,1\n{}\n", keys));
        const Fault fault = check_path(path).faults.at(0);
        CHECK(mentions(fault.text(), words));
        CHECK(mentions(fault.place.text(), "room.txt:"));
    }
    write_drawn_design(folder.path(), "[event]\nlocation=2,2,1,1\nreward_item=987654\n");
    CHECK(mentions(check_path((folder / "room.txt").generic_string()).faults.at(0).cause,
                   "no item has the id 987654"));
}

TEST_CASE("under fog a map's tileset reaches the fog's last id, as FLARE 1.15 needs") {
    Sources sources;
    const Design design = load_design({TESTS_FOLDER "/engine/tiny_game/design.toml"}, sources);
    const GameData game_data = load_game_data(design);
    const TempFolder folder;
    write_mod(folder / "mod",
              exported_mod(design, game_data, build_dungeon(design, game_data, {}, Seed(1)), "m"));
    const ModStack mods({TESTS_FOLDER "/engine/tiny_game/moths", folder / "mod"});
    const Tileset fog = read_tileset(mods.read("tilesetdefs/crescendo_fog_unseen.txt"));
    const Tileset own = read_tileset(mods.read(read_mod_maps(folder / "mod").front().tileset));
    CHECK(own.rbegin()->first >= fog.rbegin()->first);
    CHECK(own.size() > 1);
}

TEST_CASE("a design has fog unless it turns it off, and weather lies over whichever is on top") {
    const TempFolder folder;
    for (const bool fog : {true, false}) {
        const Design design =
            shipped_design({write_drawn_design(folder.path(), "", fog ? "" : "fog = false"), "", "snow"});
        ModFiles files =
            exported_mod(design, stock_data(), build_dungeon(design, stock_data(), {}, Seed(1)), "m");
        CHECK(mentions(files["engine/misc.txt"], "\nfogofwar=3\n") == fog);
        CHECK(files.contains("engine/fow_mask.txt") == fog);
        CHECK(mentions(files["maps/dungeon/floor_1.txt"], "background_color=0,0,0,") == fog);
        CHECK(mentions(files["maps/parallax/crescendo_snow.txt"],
                       fog ? "map_layer=fow_dark" : "map_layer=object"));
        CHECK(files.contains("images/parallax/crescendo_snow.png"));
    }
}
