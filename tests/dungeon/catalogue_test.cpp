#include <fmt/format.h>

#include "dungeon/mod_files.hpp"
#include "support/shipped_design.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

// It runs in the g++ build and in the clang++ one. After a change that is meant to move the dungeons, put the
// text that it prints into catalogue.txt.
TEST_CASE("the catalogue's seeds give the dungeons that they always have") {
    std::string found;
    const std::string released = released_descent();
    for (const auto& [name, theme, seed] : {std::tuple{released, "dungeon", 1},
                                            {released, "cave", 2},
                                            {released, "meadow", 3},
                                            {"temple", "dungeon", 4},
                                            {"descent", "", 5}}) {
        const Design design = shipped_design({name, "", theme});
        const Dungeon dungeon = build_dungeon(design, load_game_data(design), {}, Seed(seed));
        ModFiles files;
        for (const BuiltFloor& floor : dungeon.floors) add_floor_files(floor.stitched, files);
        found += fmt::format("{} {} {}: mission {:016x}, files {:016x}\n", design.name,
                             design.segments[0].theme.name, seed,
                             Seed().stream(write_trace(dungeon.plan.trace())).value(), digest(files));
    }
    CHECK(found == read_text(fs::path(TESTS_FOLDER "/dungeon") /
                             (stock_is_1_14() ? "catalogue.txt" : "catalogue-1.15.txt")));
}
