// Whatever a game's foes and powers do, a hero can go on, and keeps what they have earned.

#include <fmt/format.h>

#include <algorithm>

#include "base/install.hpp"
#include "playtest/exported_game.hpp"
#include "side_game.hpp"
#include "support/imp_mod.hpp"
#include "support/one_floor_design.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

enum class Delivery { plugin, plain, adaptive, side };

/// A design of one floor with a mod of imps, which bots play in as many sittings as a test likes.
class ImpFloor {
public:
    struct Parts {
        std::string terminal = "foes imp, seals";
        std::string mission = "fight";
        double difficulty = 0.1;
        std::string imp;  ///< More lines for the imp's file.
        std::string packs = "pack.pair = { weight = 1000, members = [{ count = 2 }] }";
        std::string keys;  ///< For the design.
        ModFiles files;    ///< By their paths from the design's folder.
    };

    ImpFloor(Delivery delivery, const Parts& parts) {
        std::string keys = "mods = [\"./imps\"]\n" + parts.keys;
        if (delivery == Delivery::side) keys += "\nentrance = { map = \"perdition_harbor\", at = [20, 23] }";
        const std::string design =
            write_one_floor_design(folder_.path(), parts.mission, parts.difficulty, parts.packs, keys);
        write_atomically(folder_ / "floor.grammar",
                         fmt::format("terminal fight: levels 0.1..1 step 0.1, {};\n"
                                     "terminal vault: levels 0.1, foes imp, treasure;\n",
                                     parts.terminal));
        write_atomically(folder_ / "imps/settings.txt", imp_settings);
        write_atomically(folder_ / "imps/enemies/imp.txt", idle_imp + imp_pursuit + parts.imp);
        for (const auto& [path, text] : parts.files) write_atomically(folder_ / path, text);
        if (delivery == Delivery::plugin) {
            live_.emplace(Launch{.request = {design}, .seed = 1});
        } else {
            game_.emplace(design, 1);
            exported_.emplace(game_->design, game_->game_data, 1, delivery == Delivery::adaptive);
        }
    }

    BotResult play(BotOptions bot = {}) {
        if (live_) return live_->play(bot);
        const BotOptions usual = game_->bot("Brute");
        std::tie(bot.game, bot.new_save, bot.ends_on_map) =
            std::tie(usual.game, usual.new_save, usual.ends_on_map);
        fs::remove(folder_ / "run.jsonl");
        return exported_->play(game_->home, bot, folder_ / "run.jsonl");
    }

    std::string log() const {
        return read_bytes(live_ ? live_->plugin().log_file(1) : folder_ / "run.jsonl");
    }

private:
    TempFolder folder_;
    std::optional<BotGame> live_;
    std::optional<SideGame> game_;
    std::optional<ExportedGame> exported_;
};

/// The least time for which a room holds a hero who beats none of its foes, as docs/fights.md says.
constexpr double room_holds = 180, boss_room_holds = 300;

/// A hero whom imps cannot kill, and an imp that is whole again on every frame.
const ModFiles sturdy_hero = {{"imps/engine/stats.txt", "APPEND\nstat=hp,1000000\n"}};
const std::string undying = "stat=hp,300\nstat=hp_regen,10000000\n";

const std::string fierce = "stat=dmg_melee_min,60\nstat=dmg_melee_max,60\n";

/// A game file whose chests have these keys.
std::string game_with_chest(const std::string& events) {
    return fmt::format(R"(base = "installed"
fixture.chest = {{ for = ["treasure", "prize"], type = "chest", events = [{}] }}
)",
                       events);
}

int count_owned(const BotResult& result, int item) {
    const KeyFile save = parse_key_file(result.last_save, "avatar.txt");
    return static_cast<int>(std::ranges::count(
        integers_of(last_value(save, "carried") + ',' + last_value(save, "equipped")), item));
}

}  // namespace

TEST_CASE("a foe that is won over counts as beaten") {
    const std::string charm =
        "APPEND\n[power]\nid=1\ntype=fixed\nnew_state=swing\nuse_hazard=true\nbase_damage=melee\n"
        "starting_pos=melee\nradius=1\nlifespan=33ms\npost_effect=convert,1,0\n";
    for (const Delivery delivery : {Delivery::plugin, Delivery::plain}) {
        const BotResult result =
            ImpFloor(delivery, {.imp = undying, .files = {{"imps/powers/powers.txt", charm}}}).play();
        check_completed(result);
        CHECK(result.game_seconds < room_holds);
    }
}

TEST_CASE("a seal gives way when its foes have fled into the rock, but only after minutes") {
    for (const Delivery delivery : {Delivery::plugin, Delivery::plain, Delivery::adaptive, Delivery::side}) {
        CAPTURE(delivery);
        ImpFloor floor(delivery, {.imp = undying + "intangible=true\nchance_flee=100\nflee_range=6\n",
                                  .files = sturdy_hero});
        const BotResult result = floor.play();
        check_completed(result);
        CHECK(result.game_seconds > room_holds);
        if (delivery != Delivery::plugin) continue;
        CHECK(mentions(floor.log(), "could not be beaten"));
        CHECK_FALSE(mentions(floor.log(), "\"kill\""));
    }
}

TEST_CASE("time in a room with foes that never die adds up across the hero's deaths") {
    const BotResult result = ImpFloor(Delivery::plain, {.imp = undying + fierce}).play();
    check_completed(result);
    CHECK(result.deaths > 0);
}

TEST_CASE("a hero who lies dead in a room does not outlast its foes") {
    // The bot cannot go on until the hero has finished falling.
    std::string falling = read_bytes(stock_data().mods.locate("animations/hero.txt"));
    const std::size_t duration = falling.find("duration=", falling.find("[die]"));
    falling.replace(duration, falling.find('\n', duration) - duration, "duration=400s");
    ImpFloor floor(Delivery::plugin, {.imp = fierce, .files = {{"imps/animations/hero.txt", falling}}});
    const BotResult result = floor.play({.quit_after_seconds = 300, .die_after_seconds = 0});
    REQUIRE(result.deaths == 1);
    REQUIRE(result.loads.size() == 1);
    CHECK_FALSE(mentions(floor.log(), "could not be beaten"));
}

TEST_CASE("outlasting a ward's guards still leaves its elite to fight, and then the wave") {
    const std::string packs = R"(modifier.only = { weight = 1000, warded = true }
pack.only.weight = 1000
pack.only.members = [{ elite = true }, { foes = "post", count = 2 }, { comes = "wave" }]
)";
    ModFiles files = sturdy_hero;
    files["imps/enemies/post.txt"] = idle_imp + imp_pursuit + undying + "categories=post\n";
    // Whether this pack can reach the room's difficulty depends on the model, so take one that never changes.
    files["model.toml"] =
        read_bytes(share_folder() / "data/models/0.2.0" / fs::path(stock_data().game.model.path).filename());
    ImpFloor floor(Delivery::plugin, {.terminal = "seals, shape Hall",
                                      .difficulty = 0.6,
                                      .packs = packs,
                                      .keys = "model = \"model.toml\"",
                                      .files = files});
    const BotResult result = floor.play();
    check_completed(result);
    CHECK(result.game_seconds > room_holds);
    const std::string log = floor.log();
    const std::size_t gave_way = log.find("could not be beaten");
    REQUIRE(gave_way != std::string::npos);
    const auto is_kill = [](std::string_view line) { return mentions(line, "\"event\":\"kill\""); };
    CHECK(std::ranges::count_if(split(std::string_view(log).substr(gave_way), '\n'), is_kill) == 2);
}

TEST_CASE("a boss that never dies is outlasted, and its item is given") {
    const std::string packs = "pack.court.weight = 0\npack.duel.weight = 0\npack.alone = { for = \"boss\" }";
    const BotResult result = ImpFloor(Delivery::side, {.terminal = "foes imp, boss, seals",
                                                       .imp = undying + "loot_count=1,1\n",
                                                       .packs = packs,
                                                       .keys = "room.fight.items = [404]",
                                                       .files = sturdy_hero})
                                 .play();
    check_completed(result);
    CHECK(result.game_seconds > boss_room_holds);
    CHECK(count_owned(result, 404) == 1);
}

TEST_CASE("a boss's item that was left lying can be had after a quit, and only once") {
    for (const Delivery delivery : {Delivery::plugin, Delivery::plain}) {
        CAPTURE(delivery);
        ImpFloor floor(delivery, {.terminal = "foes imp, boss", .keys = "room.fight.items = [404]"});
        const BotResult first = floor.play();
        check_completed(first);
        REQUIRE(count_owned(first, 404) == 0);
        // With the plugin a new run begins, and its boss must not be reached.
        const BotOptions looter = {.bot = "average-explorer",
                                   .quit_after_seconds = delivery == Delivery::plugin ? 1 : 15,
                                   .goes_on = true};
        CHECK(count_owned(floor.play(looter), 404) == 1);
        CHECK(count_owned(floor.play(looter), 404) == 1);
    }
}

TEST_CASE("a chest's item that was left lying is in the hero's bag after a death") {
    const std::string deadly_chest =
        game_with_chest(R"("power=9043", "power_path=1,1,hero", "power_damage=9999,9999")");
    const BotResult result =
        ImpFloor(Delivery::plain, {.mission = "vault",
                                   .keys = "game = \"game.toml\"\nroom.vault.items = [404]",
                                   .files = {{"game.toml", deadly_chest}}})
            .play();
    check_completed(result);
    CHECK(result.deaths == 1);
    CHECK(count_owned(result, 404) == 1);
}

TEST_CASE("a power that would teleport the hero to a town leaves them where they are") {
    const ModFiles portal = {
        {"imps/powers/powers.txt",
         "APPEND\n[power]\nid=1\ntype=fixed\nnew_state=swing\nradius=1\nscript=on_cast,scripts/cast.txt\n"},
        {"imps/scripts/cast.txt", "[event]\nset_status=portal_cast\nscript=scripts/home.txt\n"},
        {"imps/scripts/home.txt", fmt::format("[event]\nintermap={},15,23\n", town)}};
    const BotResult result = ImpFloor(Delivery::plugin, {.files = portal}).play();
    check_completed(result);
    CHECK(mentions(result.last_save, "portal_cast"));
    CHECK(maps_of(result).size() == 1);
}

TEST_CASE("a hero whom anything else takes to a town is brought back to their floor") {
    const std::string game = game_with_chest(fmt::format("\"intermap={},15,23\"", town));
    for (const Delivery delivery : {Delivery::plugin, Delivery::plain, Delivery::adaptive}) {
        CAPTURE(delivery);
        const BotResult result =
            ImpFloor(delivery, {.mission = "fight\"\n[[segment]]\nmission = \"vault vault fight",
                                .keys = "game = \"game.toml\"",
                                .files = {{"game.toml", game}}})
                .play();
        check_completed(result);
        const std::vector<std::string> maps = maps_of(result);
        REQUIRE(maps.size() == 6);
        CHECK(maps == std::vector<std::string>{maps[0], maps[1], town, maps[1], town, maps[1]});
    }
}

TEST_CASE("in a game that forces permadeath, a bot's run ends at its first death") {
    for (const Delivery delivery : {Delivery::plugin, Delivery::plain, Delivery::adaptive}) {
        CAPTURE(delivery);
        ImpFloor floor(delivery, {.imp = fierce,
                                  .files = {{"imps/engine/death_penalty.txt", "APPEND\npermadeath=true\n"}}});
        const BotResult result = floor.play({.die_after_seconds = 0});
        CHECK(result.deaths == 1);
        CHECK(outcome_name(result.outcome) == "gave_up");
        CHECK(mentions(floor.log(), "\"event\":\"death\""));
    }
}
