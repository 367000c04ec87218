#include "bot_game.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/files/map_file.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

// As a goblin does that has fled into a corridor and calmed down, while a door waits for its death.
TEST_CASE("a bot kills a calm foe outside any room, which it comes to corner first") {
    const Grid<Tile> empty(12, 12);
    const MapFile field = {
        .title = "Field",
        .tileset = "tilesetdefs/tileset_dungeon.txt",
        .hero_pos = {1, 1},
        .background = empty,
        .object = empty,
        .collision = empty,
        .enemies = {{"stray", {9, 9, 1, 1}, {}, {{"number", "1"}, {"wander_radius", "0"}}}}};
    const MapFile spawn = {.background = empty,
                           .object = empty,
                           .collision = empty,
                           .events = {{.activate = "on_load", .teleport = Teleport{"maps/field.txt"}}}};
    const TempFolder folder;
    const GameHome home(folder.path());
    write_mod(home.mods_folder() / "stray",
              {{"settings.txt", "description=A stray foe\ngame=" + stock_data().game.id + "\n"},
               {std::string(spawn_map), write_map(spawn)},
               {"maps/field.txt", write_map(field)},
               {"enemies/stray.txt",
                "INCLUDE enemies/lvl1_goblin_runner.txt\ncategories=stray\ncombat_style=passive\n"
                "defeat_status=stray_dead\n"}});
    check_completed(
        run_bot(home, {.game = {.engine = find_engine(), .mods = stock_data().game.mods_with({"stray"})},
                       .finished_status = "stray_dead"}));
}
