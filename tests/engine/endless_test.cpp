#include <algorithm>

#include "bot_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("a hero is raised to the starting level, grows past the game's last, and wears deeper loot") {
    const TempFolder folder;
    const std::string design = write_small_design_with(folder.path(), "endless = true\nlevel = 20");
    BotGame game({.request = {.design = design, .floors = 7}, .seed = 1, .bot = "average"});
    const BotResult result = game.play();
    check_completed(result);
    const PlayRecord record = game.record();
    REQUIRE(record.floors().size() == 7);
    CHECK(record.floor(0)->hero_level == 20);
    // The log's level is worked out from the save, and the bot's is read from the engine.
    CHECK(record.floor(6)->hero_level > 21);
    CHECK(result.level == within(1.5, record.floor(6)->hero_level));
    const std::vector<int> worn = integers_of(game.save().get("equipped"));
    CHECK(std::ranges::any_of(worn, [](int item) { return item >= 8500 && item < 9000; }));
}
