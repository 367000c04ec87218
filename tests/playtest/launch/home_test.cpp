#include "flare/files/new_hero.hpp"
#include "playtest/launch/bot_kinds.hpp"
#include "playtest/launch/engine.hpp"
#include "support/set_variable.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

TEST_CASE("a home has one holder at a time") {
    const TempFolder folder;
    {
        const GameHome home(folder.path());
        CHECK(GameHome::in_use(folder.path()));
        CHECK(mentions(error_of([&] { const GameHome second(folder.path()); }), "another Crescendo game"));
    }
    CHECK_FALSE(GameHome::in_use(folder.path()));
}

TEST_CASE("a save's position follows the numbers of the folders, whatever their gaps") {
    const TempFolder folder;
    const GameHome home(folder.path());
    write_atomically(home.saves_folder("game") / "10/avatar.txt", "name=Late\nclass=Scout,\n");
    write_atomically(home.saves_folder("game") / "9/avatar.txt", "name=Early\n");
    const Save added = add_save(home, "game", "name=New\n");
    CHECK(added.number == 11);
    CHECK(added.position == 3);
    CHECK(home.saves("game").at(1).hero_class == "Scout");
}

TEST_CASE("a misspelt bot, class or mod, and a program that is not FLARE, are refused with a mend") {
    const TempFolder folder;
    const GameHome home(folder.path());
    CHECK(mentions(error_of([] { bot_kind("expret"); }), "did you mean \"expert\""));
    CHECK(mentions(error_of([&] { hero_class(mod_stack(home, stock_game().mods), "Scot"); }),
                   "did you mean \"Scout\""));
    CHECK(mentions(error_of([&] { mod_stack(home, {"absent"}); }), "there is no mod \"absent\""));
    CHECK(mentions(error_of([] { find_engine(CRESCENDO_PROGRAM); }),
                   "does not answer --version as FLARE does"));
}

TEST_CASE("a person starts from a copy of their own settings and bindings, and a bot does not") {
    const TempFolder own;
    const SetVariable config(settings_variable, own.path());
    const std::string settings = "language=de\nresolution_w=1920\nmouse_move=1\n";
    write_atomically(own / settings_subfolder / "settings.txt", settings);
    write_atomically(own / settings_subfolder / "keybindings.txt", "up=82\n");
    const TempFolder folder;
    const GameHome home(folder.path());
    const auto setting = [&](Controls controls, const char* key) {
        home.prepare_settings(controls, {1, 14});
        return last_value(ModStack({home.settings_folder(controls)}).read("settings.txt"), key);
    };
    CHECK(setting(Controls::own, "language") == "de");
    CHECK(setting(Controls::own, "resolution_w") == "1920");
    CHECK(read_bytes(home.settings_folder(Controls::own) / "keybindings.txt") == "up=82\n");
    // On Windows a home has one folder of settings.
    if (!on_windows) {
        CHECK(setting(Controls::standard, "mouse_move") == "");
        CHECK_FALSE(fs::exists(home.settings_folder(Controls::standard) / "keybindings.txt"));
    }
    CHECK(read_bytes(own / settings_subfolder / "settings.txt") == settings);

    write_atomically(home.settings_folder(Controls::own) / "settings.txt", "language=fr\n");
    CHECK(setting(Controls::own, "language") == "fr");
}

TEST_CASE("settings are found and kept where FLARE's main branch looks, if the data names its game" *
          doctest::skip(on_windows)) {
    const TempFolder data;
    for (const char* mod : {"mods/default", "mods/fantasycore"}) fs::create_directories(data / mod);
    write_atomically(data / "mods/game.txt", "# The game\n\n flare-game\r\n");
    const SetVariable chosen(data_variable, data.path());
    const TempFolder own;
    const SetVariable config(settings_variable, own.path());
    write_atomically(own / settings_subfolder / "flare-game/settings.txt", "language=de\n");
    CHECK(game_language() == "de");

    const TempFolder folder;
    const GameHome home(folder.path());
    const fs::path settings = home.settings_folder(Controls::own);
    write_atomically(settings / "flare-game/mods.txt", "fantasycore\n");
    for (int launch = 0; launch < 2; ++launch) home.prepare_settings(Controls::own, {1, 15, 36});
    CHECK(fs::equivalent(settings / "flare-game", settings));
    CHECK(mentions(read_bytes(settings / "flare-game/settings.txt"), "language=de"));
    CHECK(read_bytes(settings / "flare-game.old/mods.txt") == "fantasycore\n");

    write_atomically(data / "mods/game.txt", "../elsewhere\n");
    CHECK(mentions(error_of([&] { home.prepare_settings(Controls::own, {1, 15}); }), "game.txt:1"));
}

TEST_CASE("only a FLARE that is not a known release gets a warning") {
    const auto warning = [](const char* version) {
        return unknown_version_warning({.version = version}).value_or("");
    };
    CHECK(warning("1.14") == "");
    CHECK(warning("1.15") == "");
    CHECK(mentions(warning("1.15.36"), "FLARE 1.15.36 is a development build"));
    CHECK(mentions(warning("1.14.280"), "taken for 1.14"));
    CHECK(mentions(warning("1.100"), "taken for 1.15"));
}

TEST_CASE("bots read a build of the main branch by the layout that it had then") {
    CHECK(shipped_for("engine", Version::parse("1.15.04")) == "flare-1.15");
    CHECK(shipped_for("engine", Version::parse("1.15.36")) == "flare-1.15.31");
    CHECK(shipped_for("game", Version::parse("1.15.36")) == "flare-1.15");
}

TEST_CASE("only errors that a clean game does not log are reported, each once") {
    const auto errors = unusual_errors("INFO: a\nERROR: engine/hero_layers.txt is old\nERROR: b\nERROR: b\n");
    CHECK(errors == std::vector<std::string>{"ERROR: b"});
}

}  // namespace
}  // namespace crescendo::test
