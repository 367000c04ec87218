#include <SDL_keycode.h>

#include "host.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("a rating given after the last stairs goes into the log of the run that was rated") {
    const Host host({.rate = true});
    host.descend();
    host.descend();
    host.send(SignalKind::finish);
    CHECK(crescendo_key(host.plugin, SDLK_7) == 1);
    CHECK(host.descend() == "maps/run2_1a.txt");
    for (const int key : {SDLK_8, SDLK_9}) CHECK(crescendo_key(host.plugin, key) == 1);
    CHECK(host.record(2).ratings().empty());
    const PlayRecord rated = host.record(1);
    REQUIRE(rated.ratings().size() == 1);
    const event::Rating rating = rated.ratings().front();
    CHECK(std::vector{rating.segment, rating.difficulty, rating.fun, rating.design} ==
          std::vector{2, 7, 8, 9});
    CHECK(rated.outcome() == "completed");
}
