// Stairs, boons and prizes, in the real engine.

#include "base/text.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/random_items.hpp"
#include "playtest/exported_game.hpp"
#include "side_game.hpp"
#include "support/rewarding_design.hpp"
#include "support/side_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

std::string random_items_text(const fs::path& avatar) {
    return fs::exists(random_items_of(avatar)) ? read_bytes(random_items_of(avatar)) : "";
}

/// The most health that the engine gave the hero, over what their save gives them without boons.
double health_factor(const BotResult& result, const GameData& game_data, const fs::path& avatar) {
    const Hero bare = game_data.heroes.saved(result.last_save, game_data.bestiary, random_items_text(avatar));
    return result.stats.at("hp") / bare.health;
}

void check_choices(const PlayRecord& record) {
    REQUIRE(record.checkpoints().size() == 2);
    for (const event::Checkpoint& line : record.checkpoints()) {
        CHECK(line.stairs == 2);
        CHECK(line.shift == 0.2);
        CHECK(mentions(line.way, "harder, a weapon"));
    }
    CHECK(record.boons().size() == 2);
}

const std::string only_vigour = "[rewards]\nboons = 1\nboons_from = \"vigour\"\n";

}  // namespace

TEST_CASE("a bot takes the harder stairs and a boon at each checkpoint, and wins the weapons") {
    const TempFolder folder;
    BotGame game(BotGame::small(folder.path(), two_stairs + two_boons));
    check_completed(game.play({.stairs = 2}));
    check_choices(game.record());
    REQUIRE(game.record().prizes().size() == 2);
    const ItemBook& items = game.game_data().heroes.items();
    const std::map<int, Item> random = items.random_items(random_items_text(game.avatar()));
    CHECK(random.empty() != game.game_data().game.is_for({1, 15}));
    const auto is_prize = [&](int id) {
        const Item* item = random.contains(id) ? &random.at(id) : items.find(id);
        return item != nullptr && item->name == game.record().prizes().back().name;
    };
    CHECK(std::ranges::any_of(integers_of(game.save().get("equipped") + ',' + game.save().get("carried")),
                              is_prize));
    CHECK_FALSE(mentions(game.save().get("campaign"), boon_status("vigour")));
    // The first prize is better than a new hero's weapon.
    CHECK(std::ranges::any_of(integers_of(game.save().get("equipped")), [&](int id) {
        const Item* item = random.contains(id) ? &random.at(id) : items.find(id);
        return item != nullptr && !item->weapon.empty() && item->level > 1;
    }));
}

TEST_CASE("a boon holds through a death and a resume, and is gone in the next run") {
    const TempFolder folder;
    // Resumes on the last floor, with the boon. A twin finds when the next load comes.
    const auto factor_after_arrival = [&](BotOptions options) {
        BotGame twin(BotGame::small(folder.path(), only_vigour)),
            game(BotGame::small(folder.path(), only_vigour));
        for (BotGame* one : {&twin, &game}) one->play({.quit_on_map = 3});
        options.quit_after_seconds = twin.play(options).loads.at(0).seconds + 4;
        options.quit_on_map.reset();
        const BotResult result = game.play(options);
        CHECK(result.loads.size() == 2);
        return health_factor(result, game.game_data(), game.avatar());
    };
    CHECK(factor_after_arrival({.die_after_seconds = 0}) == within(0.01, 1.25));
    CHECK(factor_after_arrival({.goes_on = true, .quit_on_map = 2}) == within(0.01, 1));
}

TEST_CASE("a hero with no life left wakes in a new run") {
    const TempFolder folder;
    Launch launch = BotGame::small(folder.path());
    launch.stakes.lives = 1;
    BotGame game(launch);
    const BotResult result = game.play({.quit_on_map = 2, .die_after_seconds = 0});
    CHECK(result.deaths == 1);
    CHECK(result.loads.back().map == FloorKey{2, 0}.map());
    CHECK(game.record().outcome() == "gave_up");
}

TEST_CASE("an adaptive side dungeon has the stairs and boons too, and no boon comes back to the town") {
    const TempFolder folder;
    const SideGame game(write_side_design(folder.path(), "20, 23", two_stairs + two_boons), 6);
    ExportedGame exported(game.design, game.game_data, 1, true);
    BotOptions bot = game.bot("Adept");
    bot.stairs = 2;
    bot.quit_on_map = 4;
    const fs::path avatar = game.home.saves_folder("empyrean") / "1/avatar.txt";
    exported.play(game.home, bot, folder / "part.jsonl");
    // The hero is on the last floor, with the boon of the one before.
    CHECK(mentions(save_at(avatar).get("campaign"), "_boon_"));

    fs::remove_all(game.home.saves_folder("empyrean"));
    bot.quit_on_map.reset();
    const BotResult result = exported.play(game.home, bot, folder / "whole.jsonl");
    check_completed(result);
    check_choices(read_log(folder / "whole.jsonl").record);
    CHECK(health_factor(result, game.game_data, avatar) == within(0.01, 1));
    CHECK_FALSE(mentions(save_at(avatar).get("campaign"), "_boon_"));
    CHECK(std::ranges::max(integers_of(save_at(avatar).get("powers"))) < first_side_id);
}
