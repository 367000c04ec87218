// Whole runs in the packaged engine.

#include <algorithm>
#include <numeric>

#include <set>

#include "bot_game.hpp"
#include "export/choices.hpp"
#include "export/plain_export.hpp"
#include "playtest/replay.hpp"
#include "support/stock_game.hpp"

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
    CHECK(felt * log.record.start().full_damage ==
          within(0.1 * run.result.health_lost, run.result.health_lost));
    CHECK(log.record.deaths() == run.result.deaths);
    CHECK(log.record.seconds() == within(0.02 * run.result.game_seconds, run.result.game_seconds));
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
    return run_bot(home, {.game = {.engine = find_engine(), .mods = game_data.game.mods_with({"dungeon"})},
                          .keeps_diary = true});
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
    Launch launch = BotGame::small(folder.path());
    BotGame plain(launch);
    launch.switches = {{2, "low"}};
    BotGame switched(launch);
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
    BotGame game(BotGame::small(folder.path(),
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
        // The run ends at the goal whatever is left unseen, so every other room holds something that it needs.
        x [gives="lever:X"]; d [gives="lever:D"];
        z -> d [kind=one_way]; d -> a [kind=one_way];
        y -> goal [needs="Red, Winch, X, D"] })");
    Sources sources;
    const Design design = load_design({"descent", "gentle"}, sources);
    const GameData game_data = load_game_data(design);
    const Dungeon dungeon =
        build_dungeon(design, game_data, {.mission = (folder / "plan.dot").generic_string()}, Seed(1));
    CHECK(dungeon.floors.front().teleporters > 0);
    const BotResult result = play_exported(design, game_data, dungeon);
    check_completed(result);
    std::set<Point> entered;
    for (const Sighting& seen : result.diary) {
        if (seen.kind == Sighting::Kind::room) entered.insert(seen.at);
    }
    CHECK(entered.size() == dungeon.floors.front().rooms.size());
}

TEST_CASE("signals leave no line in either of the engine's logs") {
    const TempFolder folder;
    BotGame game(BotGame::small(folder.path()));
    check_completed(game.play());
    REQUIRE(game.count("hit") > 10);
    CHECK_FALSE(mentions(read_bytes(game.home().engine_log()), "Mapmod"));
    CHECK_FALSE(mentions(read_bytes(game.home().engine_log()), "crescendo/questions"));
    CHECK_FALSE(fs::is_regular_file(game.home().settings_folder(Controls::standard) / "flare_log.txt"));
}

TEST_CASE("a hero read from their save has the figures that the engine gave them") {
    for (const char* hero_class : {"Brute", "Scout", "Adept"}) {
        CAPTURE(hero_class);
        // It has no shrine, whose boon a save does not hold.
        BotGame game({.request = {released_descent(), "gentle"}, .seed = 2, .bot = "average-explorer"});
        std::map<std::string, double> stats = game.play({.hero_class = hero_class, .quit_on_map = 4}).stats;
        const Hero hero = game.game_data().heroes.saved_in(game.avatar(), game.game_data().bestiary).value();
        const auto mean = [&](const std::string& stat) {
            return (stats[stat + "_min"] + stats[stat + "_max"]) / 2;
        };
        CHECK(game.record().floor(0)->hero_class == hero_class);
        REQUIRE(hero.level > 2);
        CHECK(hero.health == within(0.01, stats["hp"]));
        CHECK(hero.accuracy == within(0.01, stats["accuracy"]));
        CHECK(hero.avoidance == within(0.01, stats["avoidance"]));
        CHECK(hero.absorb == within(0.01, mean("absorb")));
        const double elements = mean("fire") + mean("ice") + mean("lightning") + mean("dark");
        CHECK(hero.damage ==
              within(0.01, std::max({mean("melee"), mean("ranged"), mean("ment")}) + elements));
    }
}
