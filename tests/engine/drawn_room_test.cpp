#include "bot_game.hpp"
#include "support/drawn_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("an event drawn in a room happens there") {
    const TempFolder folder;
    const std::string design = write_drawn_design(
        folder.path(),
        "[event]\nlocation=1,1,8,8\nrequires_not_status=drawn_event_met\nset_status=drawn_event_met\n");
    BotGame game({.request = {design}, .seed = 1, .bot = "average"});
    check_completed(game.play());
    CHECK(mentions(game.save().get("campaign"), "drawn_event_met"));
}
