// Small things on which a bot could wait for good, each alone on an empty map.

#include "bot_game.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/map_file.hpp"
#include "floor/mod/mod_folder.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Has a bot hunt down one calm foe, across a field with these events and other foes.
BotResult hunt_stray_foe(const std::vector<MapEvent>& events = {}, ModFiles files = {},
                         std::vector<MapEnemy> foes = {}) {
    foes.push_back({"stray", {9, 9, 1, 1}, {}, {{"number", "1"}, {"wander_radius", "0"}}});
    const Grid<Tile> empty(12, 12);
    const MapFile field = {.title = "Field",
                           .tileset = "tilesetdefs/tileset_dungeon.txt",
                           .hero_pos = {1, 1},
                           .background = empty,
                           .object = empty,
                           .collision = empty,
                           .events = events,
                           .enemies = foes};
    const MapFile spawn = {.background = empty,
                           .object = empty,
                           .collision = empty,
                           .events = {{.activate = "on_load", .teleport = Teleport{"maps/field.txt"}}}};
    files.insert({{"settings.txt", "description=A stray foe\ngame=" + stock_data().game.id + "\n"},
                  {std::string(spawn_map), write_map(spawn)},
                  {"maps/field.txt", write_map(field)},
                  {"enemies/stray.txt",
                   "INCLUDE enemies/lvl1_goblin_runner.txt\ncategories=stray\ncombat_style=passive\n"
                   "defeat_status=stray_dead\n"}});
    const TempFolder folder;
    const GameHome home(folder.path());
    write_mod(home.mods_folder() / "stray", files);
    return run_bot(home, {.game = {.engine = find_engine(), .mods = stock_data().game.mods_with({"stray"})},
                          .finished_status = "stray_dead"});
}

}  // namespace

// As a goblin does that has fled into a corridor and calmed down, while a door waits for its death.
TEST_CASE("a bot kills a calm foe outside any room, which it comes to corner first") {
    check_completed(hunt_stray_foe());
}

// As the rune by an export's stairs opens one, when the bot presses Enter for loot that lies beside it.
TEST_CASE("a bot leaves a conversation that it did not ask for") {
    const MapEvent greeting = {.location = {0, 0, 4, 4},
                               .other = {{"npc", "npcs/rune.txt"}, {"repeat", "false"}}};
    const std::string rune = R"(name=Rune
animations=animations/npcs/return_obelisk1.txt
talker=true
[dialog]
topic=Easier
him=Very well.
[dialog]
topic=Harder
him=Very well.
)";
    check_completed(hunt_stray_foe({greeting}, {{"npcs/rune.txt", rune}}));
}

// As when a warded elite is woken from the corridor, and its guards sleep on.
TEST_CASE("a bot turns from a foe that it cannot hurt to a calm one, long before it would give that foe up") {
    const BotResult result = hunt_stray_foe(
        {},
        {{"enemies/warded.txt",
          "INCLUDE enemies/lvl1_zombie_rotting.txt\ncategories=warded\ncombat_style=aggressive\n"}},
        {{"warded", {2, 2, 1, 1}, {}, {{"number", "1"}, {"invincible_requires_not_status", "stray_dead"}}}});
    check_completed(result);
    CHECK(result.game_seconds < 20);
}
