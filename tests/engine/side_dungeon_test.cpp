// Side dungeons and adaptive exports, in the real engine.

#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "export/own_names.hpp"
#include "playtest/exported_game.hpp"
#include "playtest/launch/own_heroes.hpp"
#include "side_game.hpp"
#include "support/side_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

constexpr const char* death_rule =
    "[[rule]]\nreason = \"You fell\"\nwhen = \"deaths > 0\"\ncurve = \"low\"\n";

/// As the campaign's scroll would, for a hero who has quit. Leaving a floor unsets the status of being
/// inside.
void teleport(const fs::path& avatar, const SideGame& game) {
    const std::string outside = filled_in(read_bytes(avatar), Ledger("playtest").inside(), "teleported");
    write_atomically(avatar, filled_in(outside, "_counting", "_teleported"));
    game.put_by_entrance(avatar);
}

}  // namespace

TEST_CASE(
    "an exported side dungeon is left and resumed, varies, and takes nothing with it when it is turned off") {
    const TempFolder folder;
    const std::string path = write_side_design(folder.path());
    SideGame game(path, 9);
    game.keep_floors(2);
    ExportedGame exported(game.design, game.game_data, 1, false);
    // A second side mod is on as well.
    Design other = game.design;
    other.segments = {other.segments[0]};
    other.segments[0].spec.last = true;
    other.entrance->at = {8, 23};
    write_mod(game.home.mods_folder() / "other",
              steered_mod(other, game.game_data, "other", Seed(2), false).files);
    const fs::path avatar = game.home.saves_folder("empyrean") / "1/avatar.txt";
    BotOptions bot = game.bot("Scout");
    bot.game.mods = {"other"};
    bot.new_save = filled_in(bot.new_save, "\ncampaign=", "\ncampaign=a_quest");

    BotOptions brief = bot;
    brief.quit_on_map = 3;
    const std::vector<std::string> first = maps_of(exported.play(game.home, brief, folder / "1.jsonl"));
    REQUIRE(first.size() == 3);
    teleport(avatar, game);
    const BotResult resumed = exported.play(game.home, bot, folder / "2.jsonl");
    check_completed(resumed);
    CHECK(maps_of(resumed) == std::vector<std::string>{town, first[2], town});
    CHECK(resumed.level <= 10);

    brief.quit_on_map = 2;
    const std::vector<std::string> again = maps_of(exported.play(game.home, brief, folder / "3.jsonl"));
    CHECK(again.at(1).starts_with("maps/playtest/floor_1_"));
    CHECK(again.at(1) != first[1]);

    teleport(avatar, game);
    brief.quit_on_map = 1;
    exported.play(game.home, brief, folder / "4.jsonl");
    const KeySection with = save_at(avatar);
    brief.game.mods = game.game_data.mod_names;
    for (const std::string& error : run_bot(game.home, brief).engine.errors) FAIL_CHECK(error);
    const KeySection without = save_at(avatar);
    for (const char* key : {"xp", "build", "equipped", "carried", "carried_quantity", "powers", "actionbar"})
        CHECK(without.get(key) == with.get(key));
    CHECK(mentions(without.get("campaign"), "a_quest"));
}

TEST_CASE("an adaptive export counts what the bot lost, and follows a rule after a death") {
    const TempFolder folder;
    const std::string path = write_small_design(folder.path(), death_rule);
    // A bot may walk away from a foe, unless the way on waits for its death.
    write_atomically(folder / "small.grammar",
                     filled_in(read_bytes(folder / "small.grammar"), "step 0.05", "step 0.05, seals"));
    // Even the low curve must give wounds to count.
    write_atomically(path, filled_in(read_bytes(path), "formula = \"0.1\"", "formula = \"0.25\""));
    SideGame game(path, 1);
    ExportedGame exported(game.design, game.game_data, 1, true);
    BotOptions bot = game.bot("Brute");
    bot.die_after_seconds = 0;
    bot.seed = 3;
    const BotResult result = exported.play(game.home, bot, folder / "run.jsonl");
    check_completed(result);
    const PlayRecord record = read_log(folder / "run.jsonl").record;
    CHECK(record.outcome() == "completed");
    REQUIRE(record.checkpoints().size() == 2);
    CHECK(record.checkpoints()[0].curve_after == "low");
    CHECK(record.checkpoints()[0].reason == "You fell");
    for (const RoomRecord& room : record.rooms()) {
        if (room.segment > 0 && room.measured()) CHECK(room.facts.target == 0.25);
        if (room.segment > 0 && room.measured()) CHECK(room.kills == room.facts.foes);
    }

    const fs::path avatar = fs::directory_iterator(game.home.saves_folder(""))->path() / "1/avatar.txt";
    const SavedRun saved = read_ledgers(save_at(avatar).get("campaign"), {}).at(0);
    // Floor by floor, so that neither a death nor the stairs can add to the count or stop it.
    std::map<std::string, double> lost, wounds;
    std::string map;
    for (const Sighting& seen : result.diary) {
        if (seen.kind == Sighting::Kind::map) map = seen.map;
        if (seen.kind != Sighting::Kind::hit) continue;
        lost[map] += seen.amount;
        ++wounds[map];
    }
    REQUIRE(saved.floors.size() == maps_of(result).size());
    for (std::size_t floor = 0; const std::string& name : maps_of(result)) {
        CAPTURE(floor);
        CHECK(lost[name] > 3 * lost_step);
        // Each wound is rounded at both ends to a step, so its error has a variance of a sixth of a step
        // squared.
        const double deviation = lost_step * std::sqrt(wounds[name] / 6);
        CHECK(saved.floors[floor++].lost == within(3 * deviation, lost[name]));
    }
    double counted = 0;
    for (const SavedFloor& floor : saved.floors) counted += floor.lost;
    CHECK(counted == within(0.15 * result.health_lost, result.health_lost));
    CHECK(saved.floors.at(0).deaths == result.deaths);
    CHECK(saved.floors.at(1).entered == within(0.05, 1));
    CHECK(saved.finished);
}

TEST_CASE("a live side dungeon takes a copy of a hero, goes on with their run, and leads back") {
    const TempFolder folder;
    const std::string path = write_side_design(folder.path());
    SideGame game(path, 12);
    BotOptions bot = game.bot("Adept");
    write_atomically(folder / "saves/1/avatar.txt", bot.new_save);
    const Launch launch{.request = {path}, .seed = 1, .bot = "average", .campaign = true};
    const fs::path avatar = copy_hero(find_own_hero((folder / "saves/1").generic_string(), ""), game.home,
                                      plugin_save_prefix(launch))
                                .avatar;
    bot.game = prepare_game(game.home, find_engine(), launch, game.design, game.game_data);

    BotOptions brief = bot;
    brief.quit_on_map = 3;
    run_bot(game.home, brief);
    teleport(avatar, game);
    const BotResult result = run_bot(game.home, bot);
    check_completed(result);
    CHECK(maps_of(result) == std::vector<std::string>{town, "maps/run1_2b.txt", "maps/run1_3b.txt", town});
    const PlayRecord record = read_log(plugin_home(game.home.folder()).log_file(1)).record;
    CHECK(record.outcome() == "completed");
    CHECK(record.floors().at(0).hero_level == 12);
    CHECK(record.floors().at(0).hero_class == "Adept");
    CHECK(read_bytes(folder / "saves/1/avatar.txt") == bot.new_save);

    brief.quit_on_map = 2;
    CHECK(maps_of(run_bot(game.home, brief)).at(1) == "maps/run2_1a.txt");
}
