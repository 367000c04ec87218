// Packs, elites, bosses and pacing, in the packaged engine.

#include <fmt/format.h>

#include <algorithm>

#include "bot_game.hpp"
#include "support/one_floor_design.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

Launch launch_of(const std::string& design, std::uint64_t seed = 1) {
    return {.request = {design}, .seed = seed, .bot = "average-explorer"};
}

/// A packs file in which one pack is the only one for rooms.
std::string only_pack(const std::string& members) {
    std::string text;
    for (const Pack& pack : stock_data().packs.packs) {
        if (pack.use == PackUse::room) text += fmt::format("pack.{}.weight = 0\n", pack.name);
    }
    return text + fmt::format("pack.only.members = [{}]\n", members);
}

int potions_carried(const BotGame& game) {
    const std::vector<int> items = integers_of(game.save().get("carried"));
    const std::vector<int> quantities = integers_of(game.save().get("carried_quantity"));
    const auto potions = std::ranges::find(items, 2);
    return potions == items.end() ? 0 : quantities.at(potions - items.begin());
}

void check_all_were_killed(const BotGame& game) {
    const PlayRecord record = game.record();
    for (const RoomRecord& room : record.rooms()) CHECK(room.kills == room.facts.foes);
}

}  // namespace

TEST_CASE("a hero of any class who stands still in a room of 0.4 dies") {
    for (int seed = 0; seed < sweep(3); ++seed) {
        const TempFolder folder;
        BotGame game(launch_of(write_one_floor_design(folder.path(), "fight", 0.4), seed));
        const std::string hero_class = std::array{"Brute", "Scout", "Adept"}[seed % 3];
        CAPTURE(seed);
        CHECK(
            game.play({.hero_class = hero_class, .quit_after_seconds = 90, .die_after_seconds = 0}).deaths ==
            1);
    }
}

TEST_CASE("every modifier is met and beaten, in ambushes and waves, with no error from the engine") {
    const TempFolder folder;
    const std::string members =
        R"({ role = "melee", elite = true, count = 5, level = 0 }, { count = 2, level = 0 },
        { role = "melee", elite = true, count = 3, level = 0, comes = "ambush" },
        { role = "melee", elite = true, count = 2, level = 0, comes = "wave" })";
    BotGame game(launch_of(
        write_one_floor_design(folder.path(), "fight boss", 1, only_pack(members), "full_damage = 3")));
    check_completed(game.play());
    const PlayRecord record = game.record();
    CHECK(std::ranges::count(record.room(0, 1)->facts.enemies, "", &FoeFacts::elite) <= 2);
    CHECK(record.room(0, 1)->facts.foes == 12);
    CHECK(stock_data().packs.modifiers.size() == 10);
    check_all_were_killed(game);
}

TEST_CASE("a warded elite cannot be hurt while its guards live") {
    for (const bool warded : {true, false}) {
        const TempFolder folder;
        write_atomically(folder / "posts/settings.txt", "game=flare-game\n");
        write_atomically(
            folder / "posts/enemies/post.txt",
            "INCLUDE enemies/lvl1_goblin_scamp.txt\ncategories=post\nspeed=0\npassive_powers=170\n"
            "stat=hp_regen,600000\nstat=hp,300\n");
        std::string packs = only_pack(R"({ foes = "goblin", elite = true, level = 0, stands = "front" },
                                         { foes = "post", count = 2, level = 0, stands = "back" })");
        for (const Modifier& modifier : stock_data().packs.modifiers)
            packs += fmt::format("modifier.{}.weight = 0\n", modifier.name);
        packs += fmt::format("modifier.tried.warded = {}\n", warded);
        BotGame game(
            launch_of(write_one_floor_design(folder.path(), "fight", 0.6, packs, "mods = [\"./posts\"]")));
        game.play({.quit_after_seconds = 60});
        REQUIRE(game.record().room(0, 1)->facts.pack == "only");
        CHECK(game.count("kill") == (warded ? 0 : 1));
    }
}

TEST_CASE("an arena opens again after a death, and its boss calls reinforcements") {
    const TempFolder folder;
    BotGame game(launch_of(write_one_floor_design(folder.path(), "boss", 0.8)));
    const BotResult result = game.play({.die_after_seconds = 0});
    check_completed(result);
    CHECK(result.deaths >= 1);
    // Sooner than the gates would open by themselves.
    CHECK(result.game_seconds < 180);
    const PlayRecord record = game.record();
    CHECK(std::ranges::count(record.room(0, 1)->facts.enemies, "phase", &FoeFacts::comes) > 0);
    CHECK(mentions(game.save().get("campaign"), "crescendo_wounded"));
    check_all_were_killed(game);
}

TEST_CASE("a boss's phases come in turn, last about as long as was asked, and end in its reward") {
    for (const int seconds : {30, 60}) {
        const TempFolder folder;
        const std::string boss = fmt::format(R"([boss.king]
enemy = "krolan"
seconds = {}
items = [91]
phase = [{{}}, {{ powers = "fireball", reinforcements = [{{ count = 1 }}] }}, {{ tint = [255, 110, 50] }}])",
                                             seconds);
        BotGame game(launch_of(write_one_floor_design(folder.path(), "boss", 0.8, boss)));
        check_completed(game.play());
        check_all_were_killed(game);
        const PlayRecord record = game.record();
        CHECK(record.room(0, 1)->kills == 4);
        // The room's time has the walk in, and the gathering of the loot.
        CHECK(record.room(0, 1)->seconds - 5 == within(0.3 * seconds, seconds));
        const std::vector<int> owned =
            integers_of(game.save().get("carried") + ',' + game.save().get("equipped"));
        CHECK(std::ranges::count(owned, 91) == 1);
    }
}

TEST_CASE("a hero who dies in a boss's second phase does not fight the first again") {
    const TempFolder folder;
    const std::string boss = "[boss.king]\nenemy = 'krolan'\nseconds = 30\nphase = [{}, {}]";
    BotGame game(launch_of(write_one_floor_design(folder.path(), "boss", 1, boss)));
    game.play({.quit_after_seconds = 22});
    REQUIRE(game.count("kill") == 1);
    const BotResult result = game.play({.die_after_seconds = 0});
    check_completed(result);
    CHECK(result.deaths >= 1);
    CHECK(game.count("kill") == 2);
}

TEST_CASE(
    "a reserve comes only to a hero who is doing well, within the design's bound, and not without "
    "adaptation") {
    const auto waves = [](double doing_well, bool adapt) {
        const TempFolder folder;
        Launch launch = launch_of(
            write_one_floor_design(folder.path(), "fight fight fight boss", 0.4, "",
                                   fmt::format("pacing = {{ waves = 2, doing_well = {} }}", doing_well)));
        launch.adapt = adapt;
        BotGame game(launch);
        check_completed(game.play());
        check_all_were_killed(game);
        const PlayRecord record = game.record();
        for (const RoomRecord& room : record.rooms()) {
            if (room.facts.task) CHECK(room.facts.planned == doctest::Approx(room.wave ? 0.6 : 0.4));
        }
        return game.count("wave");
    };
    CHECK(waves(10, true) == 2);
    CHECK(waves(0, true) == 0);
    CHECK(waves(10, false) == 0);
}

TEST_CASE("a hero near death gets supplies, as often as the design allows, if they are short") {
    const auto supplies = [](const char* relief, bool adapt) {
        const TempFolder folder;
        write_atomically(folder / "game.toml", fmt::format("base = \"installed\"\n{}", relief));
        Launch launch = launch_of(
            write_one_floor_design(folder.path(), "fight", 0.6, "",
                                   "game = \"game.toml\"\npacing = { supplies = 1, near_death = 0.5 }"));
        launch.adapt = adapt;
        BotGame game(launch);
        game.play({.quit_after_seconds = 60, .die_after_seconds = 0});
        return std::pair(game.count("supplies"), mentions(game.save().get("campaign"), "helped"));
    };
    CHECK(supplies("relief = \"set_status=helped\"", true) == std::pair(1, true));
    CHECK(supplies("relief = \"set_status=helped\"", false) == std::pair(0, false));
    // A new hero has five potions.
    CHECK(supplies("", true).first == 0);
}

TEST_CASE("a checkpoint's supplies top a hero up, and add nothing to a hoard") {
    for (const int potions : {1, 9}) {
        const TempFolder folder;
        Launch launch = BotGame::small(folder.path());
        launch.request.curve = "low";
        BotGame game(launch);
        game.play({.quit_on_map = 2});
        std::string save = read_bytes(game.avatar());
        for (const std::string& line :
             {std::string("\ncarried=2"), fmt::format("\ncarried_quantity={}", potions)}) {
            const std::size_t start = save.find(line.substr(0, line.find('=') + 1));
            save.replace(start, save.find('\n', start + 1) - start, line);
        }
        write_atomically(game.avatar(), save);
        game.play({.quit_on_map = 2});
        CHECK(potions_carried(game) == std::max(potions, 4));
    }
}

TEST_CASE("an expert learns powers of its class and casts them, and the reference bot does not") {
    const auto casts = [](const char* bot, const char* hero_class) {
        const TempFolder folder;
        Launch launch = BotGame::small(folder.path());
        launch.bot = bot;
        return BotGame(launch).play({.hero_class = hero_class}).learnt_casts;
    };
    for (const char* hero_class : {"Brute", "Scout", "Adept"})
        CHECK_MESSAGE(casts("expert", hero_class) > 0, std::string(hero_class));
    CHECK(casts("average", "Brute") == 0);
}
