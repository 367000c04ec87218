#include <numeric>

#include "bot_game.hpp"
#include "flare/files/new_hero.hpp"
#include "support/imp_mod.hpp"
#include "support/set_variable.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE(
    "a bot plays and spends its points under one of the person's mods that pauses menus and moves keys") {
    const TempFolder folder;
    const SetVariable own(own_data_variable, folder.path());
    const std::string design = write_imp_design(folder.path());
    write_atomically(folder / data_subfolder / "mods/pauses/settings.txt", imp_settings);
    write_atomically(folder / data_subfolder / "mods/pauses/engine/misc.txt", "APPEND\nmenus_pause=true\n");
    write_atomically(folder / data_subfolder / "mods/pauses/engine/default_keybindings.txt",
                     "file_version=1.15\n[default]\nup=-1\nleft=-1\nright=-1\ndown=-1\ncharacter=-1\n");
    write_atomically(folder / "imps/settings.txt", imp_settings + "requires=pauses\n");
    write_atomically(design, "level = 3\n" + read_bytes(design));
    BotGame game({.request = {design}, .seed = 1});
    check_completed(game.play());
    const std::vector<int> build = integers_of(game.save().get("build"));
    const std::vector<int> first = integers_of(
        parse_key_file(new_hero(game.game_data().mods, "", "New"), "avatar.txt").front().get("build"));
    CHECK(std::reduce(build.begin(), build.end()) > std::reduce(first.begin(), first.end()));
}

TEST_CASE("a bot enters the side rooms of the last floor before it finishes") {
    const TempFolder folder;
    write_atomically(folder / "g.grammar",
                     "terminal fight: levels 0.2;\nterminal vault: levels 0.2, treasure;\n");
    write_atomically(folder / "design.toml", R"(grammar = "g.grammar"
curves.flat.formula = "0.2"
[[segment]]
mission = "fight [ vault ] fight [ vault ] fight"
)");
    BotGame game({.request = {(folder / "design.toml").generic_string()}, .seed = 1});
    check_completed(game.play());
    const PlayRecord record = game.record();
    CHECK(std::ranges::count_if(record.rooms(), [](const RoomRecord& room) {
              return room.facts.symbol == "vault" && room.entered();
          }) == 2);
}
