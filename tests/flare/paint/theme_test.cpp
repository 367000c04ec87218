#include "showroom.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

using namespace crescendo;

namespace {

/// The shipped dungeon theme with one piece of its text replaced.
SourceFile dungeon_with(const std::string& before, const std::string& after) {
    Sources sources;
    std::string text = sources.load("theme", "dungeon", {}).text;
    text.replace(text.find(before), before.size(), after);
    return {"mine.toml", text};
}

std::string theme_error(const std::string& before, const std::string& after) {
    return test::error_of([&] { tileset_text(read_theme(dungeon_with(before, after)), test::stock_mods()); });
}

}  // namespace

TEST_CASE("the installed game has every tile and sound of the shipped themes") {
    for (const std::string& name : shipped_names("theme")) {
        CHECK(test::error_of([&] { tileset_text(test::shipped_theme(name), test::stock_mods()); }) == "");
    }
}

TEST_CASE("a theme's own file decides its tiles") {
    const auto [floor, segment] = test::showroom();
    const Theme theme = read_theme(dungeon_with("paving = \"32-35\"", "paving = 51"));
    CHECK(paint(floor, segment, theme, test::stock_game(), Seed(1)).map.background[{15, 13}] == 51);
}

TEST_CASE("a borrowed tile has the sprite that it has at home") {
    const ModStack mods = test::stock_mods();
    const TileSprite home = read_tileset(mods.read("tilesetdefs/tileset_dungeon.txt")).at(167);
    const TileSprite away = theme_tileset(test::shipped_theme("cave"), mods).at(2167);
    CHECK(away.image == home.image);
    CHECK(away.clip == home.clip);
    CHECK(away.animation == home.animation);
}

TEST_CASE("the borrowed tiles in floors stored by version 0.1 keep their ids") {
    const ModStack mods = test::stock_mods();
    const Rect chest = read_tileset(mods.read("tilesetdefs/tileset_dungeon.txt")).at(144).clip;
    for (const char* name : {"meadow", "snow"})
        CHECK(theme_tileset(test::shipped_theme(name), mods).at(2144).clip == chest);
}

TEST_CASE("a fault in a theme is named with its line and a mend") {
    using test::mentions;
    CHECK(mentions(theme_error("paving = \"32-35\"", "paving = 999"),
                   "mine.toml:22: tilesetdefs/tileset_dungeon.txt has no tile 999"));
    CHECK(mentions(theme_error("background = \"paving\" }", "background = \"pavng\" }"),
                   "did you mean \"paving\""));
    CHECK(mentions(theme_error("\"@. .?\"", "\"@. .\""), "not a pattern"));
    CHECK(mentions(theme_error("\"@. .?\"", "\"\""), "not a pattern"));
    CHECK(mentions(theme_error("\"32-35\"", "\"35-32\""), "is not a tile"));
    CHECK(mentions(theme_error("dungeon_theme.ogg", "none.ogg"), "no mod has the file"));
    CHECK(mentions(theme_error("format = 1", "format = 2"), "format"));
}

TEST_CASE("a theme may leave a fixture out, but not misspell one") {
    const auto has_traps = [](const Theme& theme) {
        return std::ranges::count(fixture_rules(theme, test::stock_game()), "trap", &FixtureRule::name) == 1;
    };
    CHECK(has_traps(test::shipped_theme("dungeon")));
    CHECK_FALSE(has_traps(read_theme(dungeon_with("trap = { background = 51 }", ""))));
    const Theme misspelt = read_theme(dungeon_with("trap = {", "tarp = {"));
    CHECK(test::mentions(test::error_of([&] { check_fixture_names(misspelt, test::stock_game()); }),
                         "did you mean \"trap\""));
}

TEST_CASE("a theme written for version 0.1 may still have its `stairs` key") {
    CHECK(theme_error("format = 1", "format = 1\nstairs = \"soundfx/environment/stairs.ogg\"") == "");
}

TEST_CASE("a theme falls back where the game lacks its tileset, and only there") {
    CHECK(test::shipped_theme("ruins").name == (test::stock_is_1_14() ? "dungeon" : "ruins"));
    const TempFolder folder;
    const auto usable = [&](const std::string& tileset, const std::string& fallback) {
        const std::string path = (folder / "mine.toml").generic_string();
        write_atomically(
            path, dungeon_with("tileset_dungeon.txt\"", tileset + "\"\nfallback = \"" + fallback + '"').text);
        Sources sources;
        return read_usable_theme(sources.load("theme", path, {}), sources).name;
    };
    CHECK(usable("tileset_dungeon.txt", "snow") == "mine");
    CHECK(usable("tileset_moon.txt", "snow") == "snow");
    CHECK(
        test::mentions(test::error_of([&] { usable("tileset_moon.txt", "snwo"); }), "did you mean \"snow\""));
    CHECK(test::mentions(test::error_of([&] { usable("tileset_moon.txt", "mine.toml"); }), "never lead"));
}

TEST_CASE("a raised tile is drawn higher by its pixels, at the game's scale") {
    const ModStack mods = test::stock_mods();
    const Point home = read_tileset(mods.read("tilesetdefs/tileset_cave.txt")).at(16).anchor;
    const Point raised =
        theme_tileset(read_theme(dungeon_with("pixels = 28", "pixels = 10")), mods).at(2016).anchor;
    CHECK(raised == home + Point{0, test::stock_is_1_14() ? 10 : 30});
}

TEST_CASE("a fault in a theme's atmosphere is named") {
    using test::mentions;
    CHECK(mentions(theme_error("format = 1", "haze = [1, 2, 3]"), "[red, green, blue, opacity]"));
    CHECK(mentions(theme_error("format = 1", "wind = 0.1"), "[east, south]"));
    CHECK(mentions(theme_error("brazier = \"sound", "brasier = \"sound"), "did you mean \"brazier\""));
    CHECK(mentions(theme_error("open_fire_loop", "fire"), "no mod has the file"));
}
