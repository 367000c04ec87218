#include "flare/files/key_file.hpp"

#include <cstdlib>

#include "support/set_variable.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

using namespace crescendo;
using test::error_of;
using test::mentions;

TEST_CASE("a later mod overrides a file unless it appends to it") {
    const TempFolder folder;
    write_atomically(folder / "a/x.txt", "hp=1\nspeed=1\n");
    write_atomically(folder / "b/x.txt", "hp=2\r\nlevel = 2 \r\n");
    write_atomically(folder / "c/x.txt", "# more\n\nAPPEND\nhp=3\n");
    const KeyFile file = ModStack({folder / "a", folder / "b", folder / "c"}).read("x.txt");
    REQUIRE(file.size() == 1);
    CHECK(file[0].get("hp") == "3");
    CHECK(file[0].get("level") == "2");
    CHECK(file[0].get("speed", "none") == "none");
}

TEST_CASE("an included file continues the section that includes it, and comes from the last mod") {
    const TempFolder folder;
    write_atomically(folder / "a/x.txt", "[power]\nid=1\nINCLUDE base.txt\nname=late\n[power]\nid=2\n");
    write_atomically(folder / "a/base.txt", "speed=1\n");
    write_atomically(folder / "b/base.txt", "speed=9\nname=early\n");
    const KeyFile file = ModStack({folder / "a", folder / "b"}).read("x.txt");
    REQUIRE(file.size() == 2);
    CHECK(file[0].get("speed") == "9");
    CHECK(file[0].get("name") == "late");
    CHECK(file[1].get("id") == "2");
}

TEST_CASE("a text is written out with what it includes, but for files that append") {
    const TempFolder folder;
    write_atomically(folder / "a/goblin.txt", "# A goblin.\r\nINCLUDE base.txt\r\n\r\nhp=3");
    write_atomically(folder / "a/base.txt", "speed=1\n");
    write_atomically(folder / "b/base.txt", "speed=9\nINCLUDE loot.txt\n");
    write_atomically(folder / "a/loot.txt", "loot=1\n");
    write_atomically(folder / "b/loot.txt", "APPEND\nloot=2\n");
    CHECK(ModStack({folder / "a", folder / "b"}).written_out("INCLUDE goblin.txt\nhp=4\n") ==
          "speed=9\nINCLUDE loot.txt\nhp=3\nhp=4\n");
}

TEST_CASE("includes that loop, multiply or are missing are refused at their line") {
    const TempFolder folder;
    const ModStack mods({folder.path()});
    write_atomically(folder / "x.txt", "INCLUDE y.txt\n");
    write_atomically(folder / "y.txt", "a=1\nINCLUDE x.txt\n");
    CHECK(mentions(error_of([&] { mods.read("x.txt"); }), "y.txt:2: \"x.txt\" includes itself"));

    write_atomically(folder / "lost.txt", "INCLUDE nowhere.txt\n");
    CHECK(mentions(error_of([&] { mods.read("lost.txt"); }), "lost.txt:1: no mod has"));

    for (int depth = 0; depth < 25; ++depth) {
        const std::string line = "INCLUDE " + std::to_string(depth + 1) + "\n";
        write_atomically(folder / std::to_string(depth), line + line);
    }
    write_atomically(folder / "25", "a=1\n");
    CHECK(mentions(error_of([&] { mods.read("0"); }), "limit"));
}

TEST_CASE("every installed enemy has animations, most of them through an INCLUDE") {
    const ModStack mods = test::stock_mods();
    const auto names = mods.list("enemies");
    CHECK(names.size() > 50);
    for (const std::string& name : names) {
        CAPTURE(name);
        const KeyFile file = mods.read(name);
        REQUIRE(!file.empty());
        if (!file[0].get("categories").empty()) CHECK(!file[0].get("animations").empty());
    }
}

TEST_CASE("a missing game or mod is named, with the mend") {
    CHECK(
        mentions(error_of([] { find_installation().mods({"fantasycor"}); }), "did you mean \"fantasycore\""));
    const TempFolder empty;
    const SetVariable data(data_variable, empty.path().generic_string());
    CHECK(mentions(error_of([] { find_installation(); }), on_windows ? "flarerpg.org" : "flare-game"));
}
