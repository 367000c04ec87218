#include <cstdlib>

#include "program.hpp"
#include "support/one_floor_design.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("a zipped mod unpacks to the mod and a note, under a name that any system takes") {
    const TempFolder folder;
    write_one_floor_design(folder.path(), "fight boss", 0.4);
    REQUIRE(run_program("generate floor.toml --zip --out 'My: Crypt/'", folder.path()).status == 0);
    const std::string unpack = "cd '" + folder.path().generic_string() + "' && unzip -q 'My: Crypt-flare-" +
                               stock_game().oldest_engine +
                               ".zip' -d sent && "
                               "diff -r -x crescendo_files.txt 'My: Crypt' sent/my__crypt";
    CHECK(std::system(unpack.c_str()) == 0);
    const std::string note = read_bytes(folder / "sent/README.txt");
    CHECK(mentions(note, "enable my__crypt last, after: fantasycore, empyrean_campaign.\r\n"));
    CHECK(mentions(note, "%APPDATA%"));
}

TEST_CASE("a mod with a name that Windows refuses is not zipped, and nothing is written") {
    const TempFolder folder;
    write_one_floor_design(folder.path(), "fight", 0.4);
    const Printed printed = run_program("generate floor.toml --zip --out Aux", folder.path());
    CHECK(printed.status == 2);
    CHECK(mentions(printed.text, "Windows refuses the name aux/"));
    CHECK_FALSE(fs::exists(folder / "Aux"));
}
