#include "base/text.hpp"
#include "program.hpp"
#include "support/small_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("keep adds one line to the design, replaces no file, and refuses what it cannot keep") {
    const TempFolder folder;
    const std::string design = write_small_design_with(folder.path(), "# My notes.", "# The end.\n");
    const std::string text = filled_in(read_bytes(design), "\n", "\r\n");
    write_atomically(design, text);
    write_atomically(folder / "small_floor_2.tmx", "mine");
    for (const char* refused :
         {"small.toml --floor 4", "small.toml --floor 0", "small.toml", "descent --floor 1"})
        CHECK(run_program(std::string("keep ") + refused, folder.path()).status == 2);
    CHECK(read_bytes(design) == text);
    CHECK(!fs::exists(folder / "kept_tiles"));

    REQUIRE(run_program("keep small.toml --floor 2 --seed 7", folder.path()).status == 0);
    const std::string line = "kept = \"small_floor_2_2.tmx\"\r\n";
    CHECK(mentions(read_bytes(design), line));
    CHECK(filled_in(read_bytes(design), line, "") == text);
    CHECK(read_bytes(folder / "small_floor_2.tmx") == "mine");
    const Printed again = run_program("keep small.toml --floor 2", folder.path());
    CHECK(again.status == 2);
    CHECK(mentions(again.text, "kept already"));
    CHECK(mentions(run_program("mission small.toml", folder.path()).text, "gives Iron Key"));
}
