// Whole runs in the packaged engine.

#include <algorithm>
#include <numeric>

#include "dungeon/choices.hpp"
#include "dungeon/mod_files.hpp"
#include "game.hpp"
#include "run/replay.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

void check_log_of_completed_run(const PlaytestRun& run, std::size_t floors) {
    const PlayLog log = read_log(run.log);
    CHECK(log.flaws.empty());
    CHECK(log.record.outcome() == "completed");
    CHECK(log.record.start().seed == run.seed);
    CHECK(log.record.checkpoints().size() == floors - 1);
    // The bot reads health, deaths and frames from the engine's memory; the log has only the signals.
    double felt = 0;
    for (const RoomRecord& room : log.record.rooms()) felt += room.felt;
    CHECK(felt * log.record.start().full_damage == doctest::Approx(run.result.health_lost).epsilon(0.1));
    CHECK(log.record.deaths() == run.result.deaths);
    CHECK(log.record.seconds() == doctest::Approx(run.result.game_seconds).epsilon(0.02));
}

void play_seeds(const DesignRequest& request, std::size_t floors, int runs) {
    const TempFolder out;
    const PlaytestOrder order{.launch = {.request = request, .seed = 1, .bot = "average"},
                              .runs = runs,
                              .jobs = 2,
                              .out = out.path(),
                              .engine = find_engine()};
    for (const PlaytestRun& run : playtest(order, [](const PlaytestRun&) { return true; })) {
        CAPTURE(request.design + " " + request.theme);
        CAPTURE(run.seed);
        check_completed(run.result);
        check_log_of_completed_run(run, floors);
    }
}

BotResult play_exported(const Design& design, const GameData& game_data, const Dungeon& dungeon) {
    const TempFolder scratch;
    const GameHome home(scratch.path());
    write_mod(home.mods_folder() / "dungeon", exported_mod(design, game_data, dungeon, "dungeon"));
    return run_bot(home, {.game = {.engine = find_engine(), .mods = {"dungeon"}}});
}

}  // namespace

TEST_CASE("the bot completes descent in each theme, and the log agrees with the engine") {
    for (const char* theme : {"dungeon", "cave", "meadow"}) play_seeds({"descent", "", theme}, 5, sweep(1));
}

TEST_CASE("the bot completes temple") {
    play_seeds({"temple"}, 3, sweep(1));
}

TEST_CASE("a switch at checkpoint 2 changes the rooms after it and none before") {
    const TempFolder folder;
    Launch launch = Game::small(folder.path());
    Game plain(launch);
    launch.switches = {{2, "low"}};
    Game switched(launch);
    check_completed(plain.play());
    check_completed(switched.play());

    const PlayRecord before = plain.record();
    const PlayRecord after = switched.record();
    for (const int floor : {0, 1}) {
        const std::string map = before.floor(floor)->rooms.front().map;
        CHECK(bool{before.floor(floor)->rooms == after.floor(floor)->rooms});
        CHECK(bool{read_bytes(plain.plugin().mod / map) == read_bytes(switched.plugin().mod / map)});
    }
    for (const RoomFacts& room : before.floor(2)->rooms)
        CHECK(room.planned == doctest::Approx(room.task ? 0.4 : 0));
    for (const RoomFacts& room : after.floor(2)->rooms)
        CHECK(room.planned == doctest::Approx(room.task ? 0.1 : 0));

    SUBCASE("and its log rebuilds it, floor for floor, once the design is gone") {
        fs::remove(folder / "small.toml");
        fs::remove(folder / "small.grammar");
        const Replay replay = rebuild_from_log(switched.plugin().log_file(1), {});
        REQUIRE(replay.dungeon.floors.size() == 3);
        for (int floor = 0; floor < 3; ++floor) {
            const std::string path = after.floor(floor)->rooms.front().map;
            const MapFile played = read_map(ModStack({switched.plugin().mod}).read(path), path);
            const MapFile& rebuilt = replay.dungeon.floors[floor].stitched.maps.front();
            for (const Layer layer : all_layers) CHECK(bool{played.layer(layer) == rebuilt.layer(layer)});
            CHECK(played.enemies.size() == rebuilt.enemies.size());
        }
    }
}

TEST_CASE("a rule switches the curve from how the player did") {
    const TempFolder folder;
    Game game(Game::small(folder.path(),
                          "[[rule]]\nreason = \"You died\"\nwhen = \"deaths > 0\"\ncurve = \"low\"\n"));
    check_completed(game.play({.die_after_seconds = 0}));
    const event::Checkpoint first = game.record().checkpoints().at(0);
    CHECK(first.curve_before == "flat");
    CHECK(first.curve_after == "low");
    CHECK(first.reason == "You died");
    CHECK(first.plan_after.front() < first.plan_before.front());
}

TEST_CASE("an exported mod plays to its end without the plugin") {
    const TempFolder folder;
    Sources sources;
    const Design design = load_design({write_small_design(folder.path())}, sources);
    const GameData game_data = load_game_data(design);
    check_completed(play_exported(design, game_data, build_dungeon(design, game_data, {}, Seed(1))));
    check_completed(
        play_exported(design, game_data, build_dungeon(design, game_data, {.map_per_room = true}, Seed(2))));
    const BotResult chosen =
        play_exported(design, game_data, build_dungeon_with_choices(design, game_data, {}, Seed(3)));
    check_completed(chosen);
    CHECK(std::ranges::count_if(chosen.loads,
                                [](const MapLoad& load) { return mentions(load.map, "crossroads"); }) == 2);
}

TEST_CASE("a graph that needs teleporters, with a key, a lever and a one-way passage, plays to its end") {
    const TempFolder folder;
    write_atomically(folder / "plan.dot", R"(digraph {
        start -> a; a -> {x y z}; b -> {x y z}; c -> {x y z};
        b [gives="key:Red"]; c [gives="lever:Winch"];
        z -> d [kind=one_way]; d -> a [kind=one_way];
        y -> goal [needs="Red, Winch"] })");
    Sources sources;
    const Design design = load_design({"descent", "gentle"}, sources);
    const GameData game_data = load_game_data(design);
    const Dungeon dungeon =
        build_dungeon(design, game_data, {.mission = (folder / "plan.dot").string()}, Seed(1));
    CHECK(dungeon.floors.front().teleporters > 0);
    check_completed(play_exported(design, game_data, dungeon));
}
