#include "playtest/launch/own_heroes.hpp"

#include "support/set_variable.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("a hero is found by name and copied, and their random items take ids that are free") {
    const TempFolder folder;
    const SetVariable data(own_data_variable, (folder / "own").generic_string());
    const fs::path own = folder / "own" / data_subfolder / "saves/game";
    const std::string avatar = "name=Ada\nequipped=4,2003\ncarried=2004,0\ntime_played=9\n";
    write_atomically(own / "2/avatar.txt", avatar);
    write_atomically(own / "2/stash_HC.txt", "item=2003\n");
    write_atomically(own / "3/avatar.txt", "name=Cut\n");
    write_atomically(own / "extended_items.txt", "[item]\nid=2003,2000\nlevel=7\n[item]\nid=2004,2001\n");
    const GameHome home(folder / "home");
    write_atomically(home.saves_folder("ours") / "extended_items.txt", "[item]\nid=2003,2002\n");

    CHECK(mentions(error_of([] { find_own_hero("Adda", "game"); }), "did you mean \"Ada\""));
    CHECK(mentions(error_of([] { find_own_hero("Cut", "game"); }), "not a whole save"));
    const Save copy = copy_hero(find_own_hero("ada", "game"), home, "ours");
    CHECK(copy.position == 1);
    CHECK(mentions(read_bytes(copy.avatar), "equipped=4,2005\ncarried=2004,0\n"));
    CHECK(mentions(read_bytes(copy.avatar.parent_path() / "stash_HC.txt"), "item=2005"));
    const std::string items = read_bytes(home.saves_folder("ours") / "extended_items.txt");
    CHECK(mentions(items, "id=2003,2002"));
    CHECK(mentions(items, "id=2005,2000\nlevel=7"));
    CHECK(read_bytes(own / "2/avatar.txt") == avatar);
}
