// Bosses of a design's own, as they are built. tests/engine plays them.

#include <fmt/format.h>

#include <algorithm>

#include "export/plain_export.hpp"
#include "support/one_floor_design.hpp"
#include "support/stock_data.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// A floor of one boss room. `tables` follow its segment's keys.
struct BossFloor {
    explicit BossFloor(const std::string& tables, double difficulty = 0.8, const std::string& room = "boss")
        : path(write_one_floor_design(folder.path(), room, difficulty)) {
        write_atomically(path, read_bytes(path) + tables);
        design = load_design({path}, sources);
        game_data.emplace(load_game_data(design));
        dungeon = build_dungeon(design, *game_data, {}, Seed(1));
    }

    const std::vector<FoeFacts>& enemies() const { return dungeon.floors[0].rooms.at(1).enemies; }
    const Encounter& fight() const { return dungeon.floors[0].encounters.at(1); }
    const std::string& foe_file(int foe) const { return dungeon.floors[0].stitched.foes.at(foe).text; }
    Forecast forecast() const {
        const Hero hero = export_order(design, *game_data, {}, dungeon.plan, 0, {}).hero;
        return game_data->model.predict(fight(), hero);
    }
    bool warns(const std::string& words) const {
        return std::ranges::any_of(dungeon.warnings, [&](const auto& text) { return mentions(text, words); });
    }

    TempFolder folder;
    std::string path;
    Sources sources;
    Design design;
    std::optional<GameData> game_data;
    Dungeon dungeon;
};

const std::string king_table = "[boss.king]\nenemy = \"krolan\"\ntitle = \"The King\"\n";

}  // namespace

TEST_CASE("a design's table names one of the game's leaders, and logs call it by that name") {
    const BossFloor floor("[boss.metzger]\ntitle = \"The Butcher\"\n", 0.8, "metzger");
    CHECK(floor.enemies().front().name == "The Butcher");
    CHECK(mentions(floor.foe_file(0), "\nname=The Butcher\n"));
}

TEST_CASE("a new boss takes the rooms that name it or, if none does, those that name no boss") {
    CHECK(BossFloor(king_table).enemies().front().name == "The King");
    const BossFloor overruled("boss = \"king\"\n" + king_table, 0.8, "metzger");
    CHECK(overruled.enemies().front().name == "The King");
    CHECK_FALSE(overruled.warns("metzger"));
    const BossFloor unused("boss = \"krolan\"\n" + king_table);
    CHECK(unused.enemies().front().name == "Krolan");
    CHECK(unused.warns("the boss \"king\" is in no room"));
    CHECK(BossFloor("boss = \"king\"\n" + king_table, 0.4, "fight").warns("`boss` has no effect"));
}

TEST_CASE("the damage model reads a boss's added powers as it reads an enemy's own") {
    const BossFloor plain(king_table), armed(king_table + "powers = [\"axe\", \"fireball\"]\n");
    const Species& before = *plain.fight().foes[0].species;
    const Species& after = *armed.fight().foes[0].species;
    CHECK_FALSE(before.ranged);
    CHECK(after.ranged);
    // The axe does 125% of a blow.
    CHECK(before.attack.damage == 1);
    CHECK(after.attack.damage > 1.05);
    CHECK(mentions(armed.foe_file(0), "\npower=ranged,173,"));
    CHECK(mentions(armed.foe_file(0), "\nstat=dmg_ment_max,"));
    CHECK(armed.forecast().damage == within(0.05, 0.8 * 0.6));
}

TEST_CASE("a boss's length sets its health, and the curve its danger") {
    for (const int seconds : {30, 60}) {
        for (const double difficulty : {0.7, 1.0}) {
            const BossFloor floor(fmt::format("{}seconds = {}\n", king_table, seconds), difficulty);
            CHECK(floor.forecast().seconds == within(0.1 * seconds, seconds));
            CHECK(floor.forecast().damage == within(0.05, difficulty * 0.6));
            CHECK_FALSE(floor.warns("seconds"));
        }
    }
    CHECK(BossFloor(king_table + "seconds = 60").fight().foes[0].species->cooldown == 3);
    CHECK(BossFloor(king_table + "seconds = 60\nkeys = 'cooldown=1s'").fight().foes[0].species->cooldown ==
          1);
    CHECK(BossFloor(king_table + "seconds = 10\nphase.reinforcements = { count = 12 }").warns("and not 10"));
}

TEST_CASE("each phase has its own powers, look and reinforcements, and only the last gives the reward") {
    const BossFloor floor(king_table + R"(loot = "loot/level_5.txt"
phase = [{}, { cry = "{0} burns!\n[event]", tint = [255, 140, 60], powers = "fireball", reinforcements = "zombie" }])");
    CHECK(floor.enemies().at(1).boss);
    CHECK(floor.enemies().at(1).comes == "phase_2");
    CHECK(floor.enemies().at(2).comes == "phase_2");
    CHECK(floor.fight().foes.at(2).species->answers_to("zombie"));
    for (const char* line : {"power=ranged,173", "loot=loot/level_5.txt"}) {
        CHECK_FALSE(mentions(floor.foe_file(0), line));
        CHECK(mentions(floor.foe_file(1), line));
    }
    CHECK(mentions(write_map(floor.dungeon.floors[0].stitched.maps[0]), "\nmsg=The King burns! [event]\n"));
    const ModFiles files = exported_mod(floor.design, *floor.game_data, floor.dungeon, "dungeon");
    const std::string look = last_value(parse_key_file(floor.foe_file(1), ""), "animations");
    CHECK(files.at(look).starts_with("color_mod=255,140,60\n"));
}

TEST_CASE("a boss that cannot be built is refused, with the cause") {
    for (const auto& [keys, cause] : std::vector<std::pair<std::string, std::string>>{
             {"size = 2", "`look` of a larger enemy"},
             {"tint = \"red\"", "red, green and blue"},
             {"powers = \"firebal\"", "did you mean \"fireball\""},
             {"powers = 987654", "no power \"987654\""},
             {"powers = 189", "needs the animation \"dash_attack\""},
             {"look = \"animations/enemies/minotar.txt\"", "minotaur.txt"},
             {"items = 987654", "no item has the id"},
             {"keys = \"defeat_status=x\"", "writes a boss's \"defeat_status\" itself"},
             {"phase.reinforcements = \"zombi\"", "did you mean \"zombie\""},
             {"phase.reinforcements = { count = 16 }", "holds at most 16"},
             {"phase = [{}, {}, {}, {}, {}, {}]", "at most 5 phases"},
             {"[boss.queen]", "the `enemy` that it starts from"}}) {
        const std::string tables = king_table + keys;
        const std::string error = error_of([&] { BossFloor{tables}; });
        CHECK_MESSAGE(mentions(error, cause), error);
        CHECK(mentions(error, "floor.toml:"));
    }
}
