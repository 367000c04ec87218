// A log says what was played, and holds the floors.

#include <set>

#include "base/text.hpp"
#include "flare/files/new_hero.hpp"
#include "live/design_copy.hpp"
#include "live/run_log.hpp"
#include "playtest/playtest.hpp"
#include "playtest/replay.hpp"
#include "program.hpp"
#include "support/imp_mod.hpp"
#include "support/small_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

PlaytestOrder order_for(const std::string& design, const fs::path& out, int runs) {
    return {.launch = {.request = {design}, .seed = 1, .bot = "average"},
            .runs = runs,
            .out = out,
            .engine = find_engine()};
}

void replace_in(const fs::path& file, std::string_view old, std::string_view text) {
    REQUIRE(mentions(read_bytes(file), old));
    write_atomically(file, filled_in(read_bytes(file), old, text));
}

BotResult play_mod(const Replay& replay, const fs::path& folder) {
    write_mod(folder, replay.files);
    const TempFolder scratch;
    const GameHome home(scratch.path());
    BotOptions bot{.game = {.engine = find_engine()}};
    for (const std::string& mod : replay.game_data.mod_names) bot.game.mods.push_back(linked_mod(home, mod));
    bot.game.mods.push_back(linked_mod(home, folder.generic_string()));
    return run_bot(home, bot);
}

}  // namespace

TEST_CASE("in the engine, a batch plays its design and mods as they were when it began") {
    const TempFolder folder;
    const std::string design = write_imp_design(folder / "first");
    const auto edit = [&](const PlaytestRun& run) {
        if (run.seed > 1) return true;
        replace_in(design, "\"0.4\"", "\"0.8\"");
        replace_in(folder / "first/imps/enemies/imp.txt", "Bog Imp", "Fen Imp");
        return true;
    };
    const std::vector<PlaytestRun> runs = playtest(order_for(design, folder / "logs", 2), edit);
    const PlayRecord second = read_log(runs.at(1).log).record;
    CHECK(second.start().drawn.at(0) == 0.4);
    CHECK(mentions(read_bytes(runs.at(1).log), "Bog Imp"));
    CHECK_FALSE(mentions(read_bytes(runs.at(1).log), "Fen Imp"));
    CHECK(second.start().digest == read_log(runs.at(0).log).record.start().digest);
    CHECK_FALSE(mentions(read_bytes(runs.at(0).log), folder.path().filename().generic_string()));

    // The mod has since taken the id of the power that wakes enemies, so the floor must use our new one.
    write_atomically(folder / "logs/imps/settings.txt", imp_settings);
    write_atomically(folder / "logs/imps/powers/powers.txt", "APPEND\n[power]\nid=9001\n");
    const std::string map = rebuild_from_log(runs.at(1).log, {"again"}).files.at("maps/again/floor_1.txt");
    CHECK(mentions(map, "power=9500\n"));
    CHECK_FALSE(mentions(map, "power=9001\n"));
    fs::remove_all(folder / "logs/imps");

    // With the design and its mod gone, the log still gives its floor.
    fs::remove_all(folder / "first");
    const Replay replay = rebuild_from_log(runs.at(1).log, {"again"});
    CHECK(mentions(replay.files.at("settings.txt"), ",imps\n"));
    CHECK(mentions(replay.dungeon.warnings.at(0), "imps"));
}

TEST_CASE("a design's digest follows its files and mods, and not where they lie") {
    const TempFolder folder;
    const auto digest_in = [&](const std::string& place) {
        Sources sources;
        const Design design = load_design({(folder / place / "design.toml").generic_string()}, sources);
        event::Floor floor;
        describe_design(sources.snapshot(), GameData(design), floor);
        return floor.digest;
    };
    for (const char* place : {"here", "there"}) write_imp_design(folder / place);
    std::set<std::string> digests = {digest_in("here"), digest_in("there")};
    CHECK(digests.size() == 1);
    for (const char* file : {"design.toml", "g.grammar", "imps/enemies/imp.txt"}) {
        write_atomically(folder / "here" / file, read_bytes(folder / "here" / file) + '\n');
        CHECK_MESSAGE(digests.insert(digest_in("here")).second, file);
    }
}

TEST_CASE("in the engine, the floors in a log can be played, even those of a run that was left") {
    const TempFolder folder;
    PlaytestOrder order = order_for(write_small_design(folder / "design"), folder / "logs", 1);
    SUBCASE("with the plugin") {}
    SUBCASE("in a plain export, as its second class") {
        order.exported = true;
        order.launch.adapt = false;
        order.hero_classes = {"Scout"};
    }
    SUBCASE("in an adaptive export") {
        order.exported = true;
    }
    const std::string log = read_bytes(playtest(order, [](const PlaytestRun&) { return true; }).at(0).log);
    fs::remove_all(folder / "design");
    const std::size_t third_floor = log.rfind('\n', log.find(R"("event":"floor","segment":2)"));
    write_atomically(folder / "left.jsonl", log.substr(0, third_floor + 1));

    const Replay replay = rebuild_from_log(folder / "left.jsonl", {"again"});
    CHECK(replay.dungeon.floors.size() == 2);
    const BotResult result = play_mod(replay, folder / "again");
    CHECK_MESSAGE(outcome_name(result.outcome) == "completed", result.reason);
    for (const std::string& error : result.engine.errors) FAIL_CHECK(error);
}

TEST_CASE("a log names files without their folders") {
    const TempFolder folder;
    RunLog log(folder / "run.jsonl");
    log.open({.design = "crypt"});
    log.add(event::Note{"cannot rename [/home/ann smith/a.new] [/home/ann smith/a]"});
    log.add(event::Checkpoint{
        .reason = "felt / planned was 1/2",
        .decisions = {{"design", "kept: /home/ann/my crypt/x.toml:3: no \"/home/ann/b.csv\""}}});
    const PlayRecord record = read_log(folder / "run.jsonl").record;
    CHECK(record.notes().at(0) == "cannot rename [a.new] [a]");
    CHECK(record.checkpoints().at(0).reason == "felt / planned was 1/2");
    CHECK(record.checkpoints().at(0).decisions.at(0).text == "kept: x.toml:3: no \"b.csv\"");
}
