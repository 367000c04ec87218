#include "floor/drawn_objects.hpp"

#include "support/stock_data.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

/// The error for a room with one object, in a game that also has the mod in `mod`.
std::string drawn_object_error(const fs::path& mod, const std::vector<KeyLine>& keys) {
    GameData game_data = stock_data();
    game_data.mod_names.push_back(mod);
    game_data.mods = find_installation().mods(game_data.mod_names);
    if (fs::exists(mod / "enemies")) game_data.bestiary = read_bestiary(game_data.mods);
    TiledRoom room;
    room.objects = {{.keys = keys, .place = {"room.tmx", 7}}};
    return error_of([&] { check_drawn_objects({{"room.tmx", room}}, game_data); });
}

TEST_CASE("a drawn object may not shut a way or take a key, even through a script or an NPC") {
    const TempFolder mod;
    const std::string key = std::to_string(stock_data().game.keys.front());
    write_atomically(mod / "scripts/greet.txt",
                     "[event]\nmsg=Hello\nremove_item=2\nscript=scripts/greet.txt\n");
    write_atomically(mod / "scripts/wall.txt", "[event]\nmsg=Rumble\nmapmod=object,3,3,64;collision,3,3,1\n");
    write_atomically(mod / "npcs/mason.txt", "name=Mason\n[dialog]\nscript=scripts/wall.txt\n");
    write_atomically(mod / "npcs/thief.txt", "[dialog]\nremove_item=" + key + ":1\n");
    write_atomically(mod / "npcs/guide.txt", "[dialog]\nintramap=1,1\n");
    const auto error = [&](const char* name, const std::string& value) {
        return drawn_object_error(mod.path(), {{name, value}});
    };
    CHECK(error("script", "scripts/greet.txt") == "");
    CHECK(error("remove_item", "2," + key).starts_with("room.tmx:7: the remove_item"));
    CHECK(mentions(error("filename", "npcs/mason.txt"), "scripts/wall.txt:3 could trap the hero"));
    CHECK(mentions(error("filename", "npcs/thief.txt"), "npcs/thief.txt:2 takes the"));
    CHECK(mentions(error("npc", "npcs/guide.txt"), "npcs/guide.txt:2 could trap the hero"));
}

TEST_CASE("a drawn enemy may not be one that neither moves nor can be hurt") {
    const TempFolder mod;
    CHECK(drawn_object_error(mod.path(), {{"category", "cursed_grave"}}) == "");
    write_atomically(mod / "enemies/idol.txt", "categories=goblin\nspeed=0\npower_filter=1\n");
    CHECK(mentions(drawn_object_error(mod.path(), {{"category", "goblin"}}), "has enemies/idol.txt"));
}

}  // namespace
}  // namespace crescendo::test
