// The choice of the next run, the summary of past ones, and the rounds of an endless run.

#include <SDL_keycode.h>

#include "host.hpp"
#include "live/run_summary.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

void begin_endless(Host& host) {
    write_stored(
        host.home.launch_file(),
        Launch{.request = {write_small_design_with(host.folder.path(), "endless = true")}, .seed = 1});
    host.open();
    host.follow(host.send(SignalKind::begin));
}

}  // namespace

TEST_CASE("the design and curve that are chosen on the title screen begin the next run") {
    const Host host({.may_choose = true});
    CHECK(crescendo_key(host.plugin, SDLK_F3) == 0);
    host.read_as_stock("menus/gametitle.txt");
    CHECK(crescendo_key(host.plugin, SDLK_RETURN) == 0);
    for (const int key : {SDLK_F3, SDLK_DOWN, SDLK_ESCAPE}) CHECK(crescendo_key(host.plugin, key) == 1);
    CHECK_FALSE(host.home.launch().chosen);
    // The launch's own design comes first, and then the default.
    for (const int key : {SDLK_F3, SDLK_DOWN, SDLK_RIGHT, SDLK_RETURN})
        CHECK(crescendo_key(host.plugin, key) == 1);
    host.read_as_stock("menus/gameload.txt");
    CHECK(crescendo_key(host.plugin, SDLK_F3) == 0);
    host.follow(host.send(SignalKind::begin));
    CHECK(host.record(2).start().design == "descent");
    CHECK(host.record(2).start().curve == "gentle");
}

TEST_CASE("the choice is away while the credits roll, and back after them") {
    const Host host({.may_choose = true});
    host.read_as_stock("menus/gametitle.txt");
    for (int opened = 0; opened < 2; ++opened) host.read_as_stock("cutscenes/credits.txt");
    host.read_as_stock("menus/fps.txt");
    CHECK(crescendo_key(host.plugin, SDLK_F3) == 0);
    host.read_as_stock("menus/fps.txt");
    CHECK(crescendo_key(host.plugin, SDLK_F3) == 1);
}

TEST_CASE("a launch that names its run offers no choice") {
    const Host host(Launch{});
    host.read_as_stock("menus/gametitle.txt");
    CHECK(crescendo_key(host.plugin, SDLK_F3) == 0);
}

TEST_CASE("at an ending the next run can be chosen, and then has the last beside it") {
    const Host host({.may_choose = true});
    host.send(SignalKind::room, 1);
    for (int tick = 0; tick < 10; ++tick) host.send(SignalKind::tick);
    host.send(SignalKind::loot, 1);
    host.send(SignalKind::death);
    host.descend();
    host.descend();
    host.send(SignalKind::finish);
    for (const int key : {SDLK_F3, SDLK_LEFT, SDLK_RETURN}) CHECK(crescendo_key(host.plugin, key) == 1);
    host.descend();
    CHECK(host.record(2).start().curve == "high");

    const std::vector<RunSummary> others = past_runs(host.home, {}, 2);
    REQUIRE(others.size() == 1);
    const RunSummary& first = others.front();
    CHECK(first.won);
    CHECK(first.curve == "flat");
    CHECK(first.seconds == doctest::Approx(2));
    CHECK(std::vector{first.floor, first.deaths, first.finds, static_cast<int>(first.seed)} ==
          std::vector{3, 1, 1, 1});
    CHECK(past_runs(host.home, {.tester = "T1"}, 2).empty());
    write_atomically(host.home.state_file(1), "{");
    fs::remove(host.home.summary_file(1));
    CHECK(past_runs(host.home, {}, 2).empty());
}

TEST_CASE("an endless run plans one round at a time, sums each up, and resumes in a later one") {
    Host host;
    begin_endless(host);
    host.descend();
    host.descend();
    CHECK(crescendo_key(host.plugin, SDLK_ESCAPE) == 0);
    write_stored(host.home.switch_file(), SwitchRequest{"high"});
    CHECK(host.descend() == "maps/run1_4b.txt");
    CHECK(crescendo_key(host.plugin, SDLK_ESCAPE) == 1);
    CHECK(host.record().checkpoints().back().plan_after == std::vector(9, 0.8));
    CHECK(read_stored<RunState>(host.home.state_file(1)).plan.segments.size() == 6);

    host.close();
    host.open();
    host.send(SignalKind::arrive, FloorKey{1, 3, true}.number());
    CHECK(host.descend() == "maps/run1_5b.txt");
    CHECK(host.record().outcome().empty());
}

TEST_CASE("stairs to an endless floor that cannot be written lead back, until it can") {
    Host host;
    begin_endless(host);
    host.descend();
    host.descend();
    fs::create_directories(host.home.mod / "maps/run1_4b.txt/in_the_way");
    CHECK(host.descend() == "maps/run1_3b.txt");
    CHECK(mentions(host.record().notes().back(), "run1_4b.txt"));
    fs::remove_all(host.home.mod / "maps/run1_4b.txt");
    CHECK(host.descend() == "maps/run1_4b.txt");
}
