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
        build_dungeon(shipped_design(), stock_data(), {.mission = (folder / "plan.dot").string()}, Seed(1));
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
