#include "export/plain_export.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("a story's lines are told where they belong, and stay text") {
    const Design design = small_design(R"(story = "Last floor."
[room.vault]
story = "Gold!\n[event]\nreward_xp=9999")");
    const Dungeon dungeon = build_dungeon(design, load_game_data(design), {}, Seed(1));
    const auto text_of = [&](int floor) { return write_map(dungeon.floors[floor].stitched.maps.front()); };
    CHECK(mentions(text_of(2), "\nmsg=Last floor.\n"));
    CHECK_FALSE(mentions(text_of(1), "Last floor."));
    CHECK(mentions(text_of(0), "\nmsg=Gold! [event] reward_xp=9999\n"));
}

TEST_CASE("a story that names what does not exist is refused, with the near name") {
    const auto error_in = [](const std::string& more) {
        return error_of([&] { load_game_data(small_design(more)); });
    };
    const std::string npc = "[npc.odda]\nsays = \"Hello\"\nlook = \"animations/npcs/";
    CHECK(mentions(error_in("[room.valt]\nstory = \"x\""), "did you mean \"vault\""));
    CHECK(mentions(error_in("[room.vault]\nitems = [987654]"), "no item has the id 987654"));
    CHECK(mentions(error_in("[room.fight]\nitems = [2]"), "no boss or chest"));
    CHECK(
        mentions(error_in("[room.start]\nnpc = \"oda\"\n" + npc + "knight.txt\""), "did you mean \"odda\""));
    CHECK(mentions(error_in("[room.start]\nnpc = \"odda\"\n" + npc + "knigt.txt\""), "npcs/knight.txt"));
    CHECK(mentions(small_design(npc + "knight.txt\"").warnings.at(0).cause, "in no room"));
}

TEST_CASE("floors take a room's books in turn, and a book's text stays text") {
    const Design design = small_design(R"([room.vault]
book = ["one", "two"]
[book.one]
text = "First\n[button]"
[book.two]
text = "Second")");
    const Dungeon dungeon = build_dungeon(design, stock_data(), {}, Seed(1));
    const ModFiles files = exported_mod(design, stock_data(), dungeon, "dungeon");
    const auto book_on = [&](int floor) {
        const std::string map = write_map(dungeon.floors[floor].stitched.maps.front());
        return files.at(last_value(parse_key_file(map, "map"), "book"));
    };
    CHECK(mentions(book_on(0), "\ntext=First [button]\n"));
    CHECK(mentions(book_on(1), "\ntext=Second\n"));
    CHECK(book_on(2) == book_on(0));
}

TEST_CASE("the way into a side room tells its risk and its reward, if the design asks for signs") {
    const TempFolder folder;
    for (const bool signs : {false, true}) {
        Sources sources;
        Design design = load_design(
            {write_small_design(folder.path(), "[[segment]]\nmission = \"fight [ vault ] fight\""), "high"},
            sources);
        design.door_signs = signs;
        const Dungeon dungeon = build_dungeon(design, stock_data(), {}, Seed(1));
        CHECK(mentions(write_map(dungeon.floors[3].stitched.maps.front()),
                       "msg=Ahead: a deadly fight, and the glint of treasure.") == signs);
        CHECK_FALSE(mentions(write_map(dungeon.floors[0].stitched.maps.front()), "Ahead"));
    }
}

TEST_CASE("an imported graph's key keeps its name, on the item and on the door") {
    const TempFolder folder;
    write_atomically(folder / "plan.dot",
                     R"(digraph { start -> a -> b; b [gives="key:Red Key"]; a -> goal [needs="Red Key"] })");
    const Design design = shipped_design();
    const Dungeon dungeon =
        build_dungeon(design, stock_data(), {.mission = (folder / "plan.dot").generic_string()}, Seed(1));
    write_mod(folder / "mod", exported_mod(design, stock_data(), dungeon, "dungeon"));
    CHECK(read_item_names(ModStack({folder / "mod"})).at(stock_data().game.keys.front()) == "Red Key");
    CHECK(mentions(write_map(dungeon.floors.front().stitched.maps.front()), "It needs the Red Key."));
}
