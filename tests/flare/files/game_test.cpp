#include "support/set_variable.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

Game game_from(const std::string& text) {
    Sources sources;
    return read_game({"mine.toml", "base = \"installed\"\n" + text}, sources);
}

Translations german(const std::string& po) {
    const TempFolder mod;
    write_atomically(mod / "languages/data.de.po", po);
    return {ModStack({mod.path()}), "de"};
}

}  // namespace

TEST_CASE("the game's data is found from the top of a Flatpak, a Snap or an unpacked AppImage") {
    for (const auto& [top, below] : {std::pair{"org.flarerpg.Flare", "current/active/files/share/flare"},
                                     {"flare-rpg", "current/usr/share/games/flare"},
                                     {"squashfs-root", "usr/share/flare"}}) {
        const TempFolder folder;
        const fs::path data = folder / top / below;
        fs::create_directories(data / "mods/default");
        const SetVariable chosen(data_variable, folder / top);
        CHECK(mentions(error_of(find_installation), "does not hold FLARE's game"));
        fs::create_directories(data / "mods/fantasycore");
        CHECK(find_installation().data == data);
    }
}

TEST_CASE("the game's file is chosen by the version of the data, and a newer one is taken for the last") {
    for (const auto& [version, title] :
         {std::pair{"1.14", "FLARE 1.14"}, {"1.15.01", "FLARE 1.15"}, {"2.0", "FLARE 1.15"}}) {
        const TempFolder data;
        fs::create_directories(data / "mods/default");
        write_atomically(data / "mods/empyrean_campaign/settings.txt", std::string("version=") + version);
        const SetVariable chosen(data_variable, data.path());
        CHECK(installed_game().title == title);
    }
}

TEST_CASE("a game's file changes only what it names in its base") {
    const Game game =
        game_from("[messages]\nfinish = \"Done\"\n[fixture.trap]\nfor = \"hazard\"\nunderfoot = true\n");
    CHECK(game.messages.at("finish") == "Done");
    CHECK(game.messages.at("barred") == stock_game().messages.at("barred"));
    CHECK(game.fixture("trap").events.empty());
    CHECK(game.fixtures.size() == stock_game().fixtures.size());
}

TEST_CASE("a fault in a game's file is named with its line and what to do") {
    const auto error_in = [](const char* text) { return error_of([&] { game_from(text); }); };
    CHECK(mentions(error_in("[messages]\nfinnish = \"x\""), "mine.toml:3"));
    CHECK(mentions(error_in("[messages]\nfinnish = \"x\""), "did you mean \"finish\""));
    CHECK(mentions(error_in("keys = [77]"), "no item has the id 77"));
    CHECK(mentions(error_in("[fixture.urn]\nfor = \"key\""), "be known to the check"));
    CHECK(mentions(error_in("[fixture.urn]\nfor = \"extra\"\nevents = [\"heal\"]"), "mine.toml:4"));
    CHECK(mentions(error_in("fixed_files = \"absent\""), "no such folder"));
}

TEST_CASE("a message and its parts are translated, and a fuzzy or empty entry is not used") {
    const Translations language = german(R"(msgid "It needs {0} and {1}."
msgstr ""
"{1} und "
"{0} \"fehlen\"."

msgid "a key"
msgstr "ein Schlüssel"

#, fuzzy
msgid "a lever"
msgstr "eine Leber"

msgid "a rope"
msgstr ""
)");
    const Message message("It needs {0} and {1}.", {std::string("a key"), std::string("a lever")});
    CHECK(language.render(message) == "a lever und ein Schlüssel \"fehlen\".");
    CHECK(language.render(std::string("a rope")) == "a rope");
    // What an export writes for FLARE, which can look up only whole texts.
    const Translations whole = german(write_translations({message}, language));
    CHECK(whole.render(std::string("It needs a key and a lever.")) == language.render(message));
}

TEST_CASE("a translation whose placeholders differ from its message's leaves it in English") {
    const Message message("Floor {0} of {1}", {std::string("2"), std::string("5")});
    const auto shown = [&](const std::string& text) {
        return german("msgid \"Floor {0} of {1}\"\nmsgstr \"" + text + "\"\n").render(message);
    };
    for (const char* wrong :
         {"{0} {2}", "{0} {1} {name}", "{0} {1", "{0}} {1}", "{ 0 } {1}", "%s {1}", "${2} {0} {1}"})
        CHECK_MESSAGE(shown(wrong) == "Floor 2 of 5", wrong);
    CHECK(shown("${AVATAR_NAME}: {1}, {0}, {0}") == "${AVATAR_NAME}: 5, 2, 2");
}

TEST_CASE("a game whose cells or messages would be drawn wrongly is refused") {
    const TempFolder mod;
    const auto error_for = [&](const char* config) {
        write_atomically(mod / "engine/tileset_config.txt", config);
        return error_of([&] { art_scale(ModStack({mod.path()})); });
    };
    CHECK(error_for("tile_size=128,64\norientation=isometric\n").empty());
    CHECK(mentions(error_for("tile_size=64,32\norientation=orthogonal\n"), "are orthogonal"));
    CHECK(mentions(error_for("tile_size=32,16\n"), "32 by 16"));
    CHECK(mentions(error_of([] { game_from("[messages]\ncheckpoint = \"Rest at {1}.\""); }), "mine.toml:3"));
}
