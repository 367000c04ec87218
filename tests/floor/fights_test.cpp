// What an export's files say of its fights, read as FLARE reads them.

#include <algorithm>

#include <fmt/ranges.h>

#include <set>

#include "flare/check/map_regions.hpp"
#include "floor/mod/mod_files.hpp"
#include "support/one_floor_design.hpp"
#include "support/stock_data.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// The last value of each `stat`.
std::map<std::string, double> stats_in(const KeyFile& file, std::map<std::string, double> stats = {}) {
    for (const KeySection& section : file) {
        for (const KeyLine& line : section.lines) {
            Fields fields(line.value);
            const std::string name(fields.text());
            if (line.key == "stat") stats[name] = fields.number();
        }
    }
    return stats;
}

std::string included_by(const FoeFile& foe) {
    const std::size_t start = std::string_view("INCLUDE ").size();
    return foe.text.substr(start, foe.text.find('\n') - start);
}

bool is_near_its_file(const FoeFile& foe) {
    const auto own = stats_in(stock_data().mods.read(included_by(foe)));
    auto ours = stats_in(parse_key_file(foe.text, "foe"), own);
    return std::ranges::all_of(own, [&](const auto& stat) {
        const double ratio = ours[stat.first] / stat.second;
        return (stat.first != "hp" && !stat.first.starts_with("dmg_")) || (ratio <= 1.5 && ratio >= 1 / 1.5);
    });
}

Dungeon dungeon_of(const std::string& design_path, std::uint64_t seed = 1) {
    const Design design = shipped_design({design_path});
    // The encounters point into it, but no test here looks at those.
    return build_dungeon(design, load_game_data(design), {}, Seed(seed));
}

}  // namespace

TEST_CASE("over many seeds, foes are near their files, no species is common, and last bosses differ") {
    for (const char* theme : {"dungeon", "cave", "meadow"}) {
        const Design design = shipped_design({"descent", "", theme});
        std::map<std::string, int> species;
        std::set<std::string> last_bosses;
        double foes = 0, near = 0;
        for (int seed = 0; seed < 20; ++seed) {
            const Dungeon dungeon = build_dungeon(design, stock_data(), {}, Seed(seed));
            for (const WiredFloor& floor : dungeon.floors) {
                for (const FoeFile& foe : floor.stitched.foes) {
                    ++foes;
                    ++species[included_by(foe)];
                    near += int{is_near_its_file(foe)};
                    for (const char* flattening : {"chance_flee", "cooldown_hit"})
                        REQUIRE(!mentions(foe.text, flattening));
                }
            }
            const std::vector<RoomFacts>& rooms = dungeon.floors.back().rooms;
            last_bosses.insert(std::ranges::find(rooms, "boss", &RoomFacts::symbol)->enemies.front().name);
        }
        int commonest = 0;
        for (const auto& [file, count] : species) commonest = std::max(commonest, count);
        MESSAGE(std::string(theme), ": near ", near / foes, ", commonest ", commonest / foes, ", bosses ",
                last_bosses.size());
        CHECK(near / foes >= 0.8);
        CHECK(commonest / foes <= 0.12);
        CHECK(last_bosses.size() >= 6);
    }
}

TEST_CASE("a room's count of foes is of all that its map can send") {
    for (const WiredFloor& floor :
         build_dungeon(shipped_design({"descent", "relentless"}), stock_data(), {}, Seed(1)).floors) {
        for (const RoomFacts& room : floor.rooms) {
            const auto is_inside = [&](const MapEnemy& enemy) {
                return Rect{room.x, room.y, room.w, room.h}.contains(enemy.location.corner());
            };
            int named = 0;
            for (const FoeFacts& some : room.enemies) named += some.count;
            CHECK(std::ranges::count_if(floor.stitched.maps.front().enemies, is_inside) == room.foes);
            CHECK(named == room.foes);
        }
    }
}

TEST_CASE("archers stand behind their front line") {
    const TempFolder folder;
    const std::string design = write_one_floor_design(folder.path(), "fight", 0.7, R"(
[pack.line]
weight = 1000
members = [{ role = "ranged", count = 2, stands = "back" }, { role = "melee", count = [1, 9], stands = "front" }])");
    for (int seed = 0; seed < 3; ++seed) {
        const WiredFloor floor = dungeon_of(design, seed).floors.front();
        REQUIRE(floor.rooms.at(1).pack == "line");
        const MapFile& map = floor.stitched.maps.front();
        const auto away = [&](int foe) {
            const Point apart = map.enemies.at(foe).location.corner() - map.hero_pos;
            return std::hypot(apart.x, apart.y);
        };
        CHECK(std::min(away(0), away(1)) > away(2) + 2);
    }
}

TEST_CASE("the foe that a boss terminal names is the boss, with a warning if it is far beyond the hero") {
    const TempFolder folder;
    const Dungeon dungeon = dungeon_of(write_one_floor_design(folder.path(), "metzger", 1));
    const FoeFacts boss = dungeon.floors.front().rooms.at(1).enemies.front();
    CHECK(boss.name == "Metzger");
    CHECK(boss.boss);
    CHECK(included_by(dungeon.floors.front().stitched.foes.front()) == "enemies/lvl12_metzger.txt");
    REQUIRE_FALSE(dungeon.warnings.empty());
    CHECK(mentions(dungeon.warnings.front(), "Metzger is of level 12"));
}

TEST_CASE("an imported graph's unknown foes are refused, with the room and a near name") {
    const TempFolder folder;
    write_atomically(folder / "plan.dot", "digraph { start -> den -> goal; den [foes=gobin] }");
    const std::string error = error_of([&] {
        build_dungeon(shipped_design(), stock_data(), {.mission = (folder / "plan.dot").generic_string()},
                      Seed(1));
    });
    CHECK(mentions(error, "den"));
    CHECK(mentions(error, "did you mean \"goblin\""));
}

TEST_CASE("an arena's gates cut its boss off from the entrance, and open as they were") {
    for (const char* theme : {"dungeon", "cave", "meadow"}) {
        for (int seed = 0; seed < 4; ++seed) {
            const TempFolder folder;
            const Design design =
                shipped_design({write_one_floor_design(folder.path(), "boss", 0.8), "", theme});
            MapFile map =
                build_dungeon(design, stock_data(), {}, Seed(seed)).floors.front().stitched.maps.front();
            const MapFile before = map;
            const auto joined = [&] {
                const Regions regions(map.collision, {});
                return regions.at(map.hero_pos) == regions.at(map.enemies.front().location.corner());
            };
            std::vector<bool> after_each;
            for (const MapEvent& event : before.events) {
                if (event.type != EventType::arena) continue;
                for (const TileEdit& edit : event.mapmod) map.layer(edit.layer)[edit.at] = edit.tile;
                after_each.push_back(joined());
            }
            CHECK(after_each == std::vector{false, true, true});
            for (const Layer layer : all_layers) CHECK(bool{map.layer(layer) == before.layer(layer)});
        }
    }
}

TEST_CASE("enemies and traps that are drawn in a room count toward its difficulty") {
    const TempFolder folder;
    const std::string path = write_one_floor_design(folder.path(), "den", 0.6);
    write_atomically(folder / "floor.grammar", "terminal den: levels 0.6, room \"den.tmx\";");
    const auto fight_with = [&](const std::string& objects) {
        write_atomically(folder / "den.tmx", fmt::format(R"(
<map orientation="isometric" width="12" height="12" tilewidth="64" tileheight="32">
 <layer name="collision" width="12" height="12"><data encoding="csv">{}</data></layer>
 <objectgroup>
  <object type="door" x="160" y="0" width="64" height="32"/>
  <object type="door" x="0" y="160" width="32" height="64"/>
  <object type="door" x="352" y="160" width="32" height="64"/>
  <object type="door" x="160" y="352" width="64" height="32"/>{}
 </objectgroup>
</map>)",
                                                         fmt::join(std::vector(144, 0), ","), objects));
        return build_dungeon(shipped_design({path}), stock_data(), {}, Seed(1)).floors[0].encounters[1];
    };
    const Encounter drawn = fight_with(R"(
<object type="enemy" x="160" y="160" width="64" height="64"><properties>
 <property name="category" value="goblin"/><property name="level" value="2,2"/><property name="number" value="2,4"/>
</properties></object>
<object type="event" x="64" y="256" width="64" height="32"><properties>
 <property name="power" value="178"/><property name="power_damage" value="10,20"/>
</properties></object>)");
    REQUIRE(drawn.field.drawn_foes.size() == 3);
    CHECK(drawn.field.drawn_foes[0].species->level == 2);
    CHECK(drawn.field.drawn_traps == 2);
    CHECK(drawn.field.drawn_trap_damage == 15);
    const Hero hero = stock_data().heroes.expected(1);
    CHECK(stock_data().model.predict(drawn, hero).damage == within(0.04, 0.6 * 0.6));
    CHECK(drawn.worth() < 0.7 * fight_with("").worth());
}

TEST_CASE("a hero who will gain a level halfway through a floor gets stronger foes from there on") {
    const TempFolder folder;
    const Design design =
        shipped_design({write_one_floor_design(folder.path(), "fight fight fight fight", 0.5)});
    GameData game_data = load_game_data(design);
    game_data.game.hero_gains.found_absorb = game_data.game.hero_gains.ease = 0;
    const Plan plan = first_plan(design, Seed(1));
    FloorOrder order = export_order(design, game_data, {}, plan, 0, segment_of(design, plan, 0));
    // What each room would cost a hero who gained nothing on the way.
    const auto cost_on_arrival = [&](double experience_left, int node) {
        order.hero.experience_left = experience_left;
        Encounter fight = build_floor(design, game_data, order, Seed(1)).fights.encounters.at(node);
        fight.field.gains = {};
        return game_data.model.predict(fight, order.hero).damage / design.full_damage;
    };
    CHECK(cost_on_arrival(0.5, 2) == within(0.05, 0.5));
    CHECK(cost_on_arrival(0.5, 3) > 0.6);
    CHECK(cost_on_arrival(1, 4) == within(0.05, 0.5));

    // So does anyone, in a game whose runs are easier than its arena.
    game_data.game.hero_gains.ease = 0.4;
    CHECK(cost_on_arrival(1, 2) > 0.6);
    game_data.game.hero_gains.ease = 0;

    // So does one who will find armour, from the entrance's chest on.
    game_data.game.hero_gains.found_absorb = 20;
    CHECK(cost_on_arrival(1, 1) > 0.53);
    CHECK(cost_on_arrival(1, 4) > 0.55);
    CHECK(cost_on_arrival(1, 4) > cost_on_arrival(1, 1));
}

TEST_CASE("a design is told to calibrate if its enemies are new to its model") {
    const TempFolder folder;
    write_atomically(folder / "imps/settings.txt", "game=flare-game\n");
    write_atomically(folder / "imps/enemies/imp.txt",
                     "INCLUDE enemies/lvl2_goblin.txt\nname=Imp\ncategories=imp\n");
    const std::string path = write_one_floor_design(folder.path(), "den", 0.3, "", "mods = [\"./imps\"]");
    const auto warnings_with = [&](const std::string& foes) {
        write_atomically(folder / "floor.grammar", "terminal den: levels 0.3, foes " + foes + ";");
        const Design design = shipped_design({path});
        return fmt::to_string(
            fmt::join(build_dungeon(design, load_game_data(design), {}, Seed(1)).warnings, "\n"));
    };
    CHECK(mentions(warnings_with("imp"), "has not met Imp"));
    CHECK(mentions(warnings_with("imp"), "calibrate floor.toml --apply"));
    CHECK_FALSE(mentions(warnings_with("skeleton"), "calibrate"));
}

TEST_CASE("a design is told to calibrate if it has a boss of its own, even under a shipped boss's name") {
    const TempFolder folder;
    const auto warnings_of = [&](const std::string& path) {
        const Design design = shipped_design({path});
        return fmt::to_string(
            fmt::join(build_dungeon(design, load_game_data(design), {}, Seed(1)).warnings, "\n"));
    };
    const std::string boss = "[boss.king]\nenemy = 'minotaur'\ntitle = 'The Bull'\nseconds = 30";
    CHECK(mentions(warnings_of(write_one_floor_design(folder.path(), "boss", 0.7, boss)),
                   "has not met The Bull"));
    CHECK_FALSE(mentions(warnings_of("ember_king"), "calibrate"));
}
