// What a player chooses, wins and stakes in a run, and the ways that it can end.

#include <SDL_keycode.h>

#include "floor/seasoned_hero.hpp"
#include "host.hpp"
#include "live/run_summary.hpp"
#include "support/rewarding_design.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

void press(const Host& host, std::initializer_list<int> keys) {
    for (const int key : keys) CHECK(crescendo_key(host.plugin, key) == 1);
}

void hear(const Host& host, Signal signal) {
    CHECK(host.log_edit(parse_key_file(logging_event(signal), "").front().get("mapmod")));
}

std::string take_stairs(const Host& host, int stairs) {
    host.send(SignalKind::stairs, stairs);
    return host.follow(host.send(SignalKind::checkpoint));
}

void win(const Host& host) {
    host.send(SignalKind::room, 1);
    host.descend();
    host.descend();
    host.send(SignalKind::finish);
}

void show_title(const Host& host) {
    host.read_as_stock("menus/gametitle.txt");
}

}  // namespace

TEST_CASE("the stairs that the player takes shape one floor, and are logged with their sign") {
    const Host host(Launch{}, two_stairs);
    CHECK(mentions(read_bytes(host.home.mod / FloorKey{1, 0}.map()), "tooltip=Floor 2: harder, a weapon"));
    take_stairs(host, 2);
    take_stairs(host, 1);
    const PlayRecord record = host.record();
    CHECK(record.checkpoints()[0].stairs == 2);
    CHECK(record.checkpoints()[0].way == "Floor 2: harder, a weapon");
    CHECK(record.floor(1)->rooms[1].target == doctest::Approx(0.6));
    CHECK(record.floor(2)->rooms[1].target == doctest::Approx(0.4));
}

TEST_CASE("a run that does not adapt has no choice of stairs") {
    const Host host({.adapt = false}, two_stairs);
    CHECK_FALSE(mentions(read_bytes(host.home.mod / FloorKey{1, 0}.map()), "harder"));
    take_stairs(host, 2);
    CHECK(host.record().checkpoints()[0].shift == 0);
}

TEST_CASE("a boon lowers the floor's forecast once, and the next floor takes back half") {
    // So that the boon is all the edge that they have.
    const auto save_usual_hero = [](const Host& game) {
        const fs::path avatar = game.folder / "saves/crescendo/1/avatar.txt";
        crescendo_before_save(game.plugin, avatar.generic_string().c_str());
        write_atomically(avatar, SeasonedHeroes(stock_data()).save("Brute", 3, 1, {"maps/spawn.txt"}));
    };
    const Host host(Launch{}, two_boons);
    save_usual_hero(host);
    host.descend();
    const double before = host.record().rooms().back().facts.planned;
    // As after a crash, which makes the player choose again.
    for (int time = 0; time < 2; ++time) hear(host, {SignalKind::boon, 0});
    REQUIRE(host.record().boons().size() == 1);
    const double edge = host.record().boons().front().edge;
    CHECK(edge < 0.97);
    CHECK(host.record().rooms().back().facts.planned == doctest::Approx(before * edge));
    host.descend();

    const Host without(Launch{}, two_boons);
    save_usual_hero(without);
    without.descend();
    without.descend();
    CHECK(host.record().floor(2)->rooms[1].edge < without.record().floor(2)->rooms[1].edge);
}

TEST_CASE("the last life ends the run, and waking begins the next") {
    const Host host({.stakes = {.lives = 2}});
    const auto die_and_wake = [&] {
        host.send(SignalKind::room, 1);
        host.send(SignalKind::death);
        host.send(SignalKind::arrive, FloorKey{1, 0}.number());
        return mentions(read_bytes(host.home.mod / FloorKey{1, 0}.map()), signal_path(ended_signal));
    };
    CHECK_FALSE(die_and_wake());
    CHECK(host.record().outcome().empty());
    CHECK(die_and_wake());
    CHECK(host.record().outcome() == "died");
    CHECK_FALSE(last_killer(host.record()).value().empty());
    CHECK(host.follow(host.send(ended_signal.kind, ended_signal.number)) == FloorKey{2, 0}.map());
    // The old map's event can fire once more, and must not begin a third.
    CHECK(host.follow(host.send(ended_signal.kind, ended_signal.number)) == FloorKey{2, 0}.map());
}

TEST_CASE("a permadeath hero's death ends their run") {
    const Host host(Launch{});
    const fs::path avatar = host.folder / "saves/crescendo/1/avatar.txt";
    crescendo_before_save(host.plugin, avatar.generic_string().c_str());
    write_atomically(avatar, "name=Ann\npermadeath=1\n");
    host.send(SignalKind::death);
    CHECK(host.record().outcome() == "died");
    press(host, {SDLK_TAB, SDLK_RETURN});
    CHECK(crescendo_key(host.plugin, SDLK_RETURN) == 0);
}

TEST_CASE("a run is given up only on a second key, and its stairs then begin another") {
    const Host host(Launch{});
    press(host, {SDLK_F9, SDLK_ESCAPE});
    CHECK(host.record().outcome().empty());
    press(host, {SDLK_F9, SDLK_RETURN});
    CHECK(host.record().outcome() == "gave_up");
    CHECK(host.descend() == FloorKey{2, 0}.map());
}

TEST_CASE("an endless run's hero can retire") {
    Host host;
    write_stored(host.home.launch_file(),
                 Launch{.request = {write_small_design_with(host.folder.path(), "endless = true")}});
    host.open();
    host.follow(host.send(SignalKind::begin));
    host.send(SignalKind::room, 1);
    for (int floor = 0; floor < 3; ++floor) host.descend();
    press(host, {SDLK_F9, SDLK_RETURN});
    CHECK(host.record().outcome() == "retired");
    CHECK(past_runs(host.home, {}).at(0).won);
}

TEST_CASE("the chooser's second page sets a held curve, lives and a typed seed") {
    const Host host({.may_choose = true}, "[[rule]]\nreason = \"Always\"\ncurve = \"low\"\n");
    show_title(host);
    press(host, {SDLK_F3, SDLK_TAB, SDLK_DOWN, SDLK_RIGHT, SDLK_DOWN, SDLK_RIGHT, SDLK_RIGHT, SDLK_4, SDLK_0,
                 SDLK_9, SDLK_BACKSPACE, SDLK_7, SDLK_RETURN});
    CHECK(host.home.launch().stakes == Stakes{.holds_curve = true, .lives = 3, .seed = 407});
    host.follow(host.send(SignalKind::begin));
    host.descend();
    CHECK(host.record(2).start().seed == 407);
    CHECK(host.record(2).checkpoints().at(0).curve_after == "flat");
}

TEST_CASE("the daily run is one dungeon for all, whatever curve they had chosen and however they play") {
    std::vector<PlayRecord> records;
    for (const int key : {SDLK_RIGHT, SDLK_LEFT}) {
        const Host host({.may_choose = true},
                        "[[rule]]\nreason = \"Fell\"\nwhen = \"deaths > 0\"\ncurve = \"low\"\n");
        show_title(host);
        press(host, {SDLK_F3, key, SDLK_TAB, SDLK_RIGHT, SDLK_RETURN});
        host.follow(host.send(SignalKind::begin));
        if (key == SDLK_LEFT) host.send(SignalKind::death);
        host.descend();
        records.push_back(host.record(2));
    }
    CHECK(records[0].start().seed / 10'000 >= 2024);
    if (records[0].start().seed != records[1].start().seed) return;  // Midnight came between.
    for (const int floor : {0, 1}) CHECK((records[0].floor(floor)->rooms == records[1].floor(floor)->rooms));
}

TEST_CASE("a win unlocks one rank, which makes the next run harder") {
    const Host host({.may_choose = true}, "[ranks]\nmost = 3\nstep = 0.5\n");
    win(host);
    press(host, {SDLK_F3, SDLK_TAB, SDLK_UP, SDLK_UP, SDLK_LEFT, SDLK_RETURN});
    host.descend();
    CHECK(host.record(2).start().full_damage == doctest::Approx(0.9));
    press(host, {SDLK_F9, SDLK_RETURN, SDLK_F3, SDLK_TAB, SDLK_UP, SDLK_UP, SDLK_RIGHT, SDLK_RETURN});
    CHECK(host.home.launch().request.rank == 0);
}

TEST_CASE("the records open between runs alone") {
    const Host host(Launch{});
    CHECK(crescendo_key(host.plugin, SDLK_F4) == 0);
    show_title(host);
    press(host, {SDLK_F4, SDLK_RETURN});
    CHECK(crescendo_key(host.plugin, SDLK_RETURN) == 0);
}

TEST_CASE("a score counts the health that the curve asked for, a win and each death") {
    PlayRecord record;
    record.add({0, event::RunStart{.full_damage = 0.6}});
    record.add({0, event::Floor{.rooms = {{.room = 0, .target = 0.5, .foes = 2},
                                          {.room = 1, .target = 1, .foes = 4}}}});
    for (const int room : {0, 0, 1}) record.add({0, event::Kill{0, room}});
    CHECK(score_of(record, false) == 300 + 150);
    record.add({0, event::Death{0, 1}});
    CHECK(score_of(record, true) == 506);
}
