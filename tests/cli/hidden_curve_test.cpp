#include "base/text.hpp"
#include "program.hpp"
#include "support/small_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("--curve says so when a design's curve hides a shipped one, and only then") {
    const TempFolder folder;
    const std::string design = write_small_design(folder.path(), R"([curves.rising]
formula = "0.3"
)");
    write_atomically(folder / "copy.toml", read_bytes(TESTS_FOLDER "/../data/curves/gentle.toml"));
    write_atomically(design,
                     filled_in(read_bytes(design), "[curves]\n",
                               "[curves]\nwaves = \"waves\"\ngentle = \"copy.toml\"\nsigmoid = \"waves\"\n"));
    const auto notes = [&](const std::string& arguments) {
        const Printed printed =
            run_program("mission " + arguments + " 2>notes >/dev/null && cat notes", folder.path());
        REQUIRE(printed.status == 0);
        return printed.text;
    };
    CHECK(mentions(notes("small.toml --curve rising"), "the curve that small.toml calls \"rising\""));
    CHECK(mentions(notes("--curve sigmoid small.toml"), "data/curves/sigmoid.toml"));
    for (const std::string plain : {"waves", "gentle", "gaussian", "low"})
        CHECK_FALSE_MESSAGE(mentions(notes("small.toml --curve " + plain), "shipped"), plain);
}
