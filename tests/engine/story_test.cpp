#include <algorithm>

#include "bot_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("the example with a story is completed, with its pedlar in place and its chosen item found") {
    BotGame game({.request = {"ember_king"}, .seed = 1, .bot = "average-explorer"});
    check_completed(game.play());
    const std::vector<int> owned =
        integers_of(game.save().get("carried") + ',' + game.save().get("equipped"));
    CHECK(std::ranges::count(owned, 91) == 1);
    CHECK(mentions(game.save().get("campaign"), "_story"));
    const std::string map = read_bytes(game.plugin().mod / game.record().floor(1)->rooms.front().map);
    const std::string npc = last_value(parse_key_file(map, "map"), "filename");
    CHECK(mentions(read_bytes(game.plugin().mod / npc), "name=Odda the Pedlar\n"));
}
