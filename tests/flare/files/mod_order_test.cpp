#include "flare/files/mod_order.hpp"

#include "flare/files/new_hero.hpp"
#include "playtest/launch/engine.hpp"
#include "support/set_variable.hpp"
#include "support/stock_game.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

struct SettingsCase {
    std::string text;     ///< Of the mod's settings.txt. Empty for no file.
    std::string refusal;  ///< Part of it, or empty if FLARE loads the mod.
};

std::vector<SettingsCase> settings_cases() {
    const std::string game = "game=flare-game\n";
    return {{game, ""},
            {"game=default\r\nrequires=default;fantasycore:1.0:2.0\r\n", ""},
            {"\xEF\xBB\xBF"
             "description=Imps\n" +
                 game,
             ""},
            {game + "engine_version_min=1.09\nengine_version_max=1.2\n", ""},
            {game + "requires=bog:1.1\n", ""},
            {"", "settings.txt: this file is missing"},
            {"description=Imps\n", "settings.txt: it names no game"},
            {"game=imp-world\n", "settings.txt:1: the mod is for the game \"imp-world\""},
            {"\xEF\xBB\xBF" + game, "settings.txt:1: it starts with a byte-order mark"},
            {"description=Imps\rgame=flare-game\r", "CR alone"},
            {game + "engine_version_min=1.9\n", "settings.txt:2: engine_version_min is 1.90"},
            {game + "engine_version_max=1.13.99\n", "settings.txt:2: engine_version_max is 1.13.99"},
            {game + "requires=absent\n", "settings.txt:2: it requires \"absent\""},
            {game + "requires=fantasycore, bog\n", "take out the space"},
            {game + "requires=bog:1.2\n", "requires bog 1.20 or later, and that mod is 1.15"},
            {game + "requires=bog::1.14\n", "requires bog 0.00 to 1.14"},
            {game + "requires=alien\n", "alien/settings.txt:1"}};
}

/// Gives the folder of `imps`. Two mods that it may require lie beside it.
std::string write_mods(const fs::path& parent, const std::string& settings) {
    write_atomically(parent / "bog/settings.txt", "game=flare-game\nversion=1.15\n");
    write_atomically(parent / "alien/settings.txt", "game=other\n");
    write_atomically(parent / "imps/settings.txt", settings);
    if (settings.empty()) fs::remove(parent / "imps/settings.txt");
    return parent / "imps";
}

std::string refusal_of(const std::vector<std::string>& mods) {
    return error_of([&] { mods_to_load(stock_game(), mods); });
}

TEST_CASE("a mod that FLARE would turn off is refused at its line, and no other") {
    const TempFolder folder;
    for (const SettingsCase& one : settings_cases()) {
        const std::string refusal = refusal_of({write_mods(folder.path(), one.text)});
        INFO(one.text, refusal);
        CHECK(refusal.empty() == one.refusal.empty());
        CHECK(mentions(refusal, one.refusal));
    }
}

TEST_CASE("in the engine, just those mods are turned off, and the game is then stopped") {
    const TempFolder folder;
    const GameHome home(folder.path());
    write_atomically(home.mods_folder() / "last/settings.txt", "game=flare-game\n");
    const EngineOptions options{
        .engine = find_engine(),
        .mods = stock_game().mods_with({"imps", "last"}),
        .headless = true,
        .should_kill = [&](int) { return mentions(read_bytes(home.engine_log()), "Active mods:"); }};
    for (const SettingsCase& one : settings_cases()) {
        write_mods(home.mods_folder(), one.text);
        const std::string error = error_of([&] { run_engine(home, options); });
        INFO(one.text, error);
        CHECK(mentions(error, "turned off") == !one.refusal.empty());
    }
}

TEST_CASE("what a mod requires is loaded before it, and a mod may be among the person's own") {
    const TempFolder folder;
    const SetVariable own(own_data_variable, folder.path());
    const fs::path mods = folder / data_subfolder / "mods";
    write_mods(mods, "game=flare-game\nrequires=centered_statbars,bog\n");
    const auto expected = stock_game().mods_with({"centered_statbars", mods / "bog", mods / "imps"});
    CHECK(mods_to_load(stock_game(), {"imps"}) == expected);
    CHECK(mods_to_load(stock_game(), {"imps", "bog", mods / "imps"}) == expected);
    CHECK(mentions(refusal_of({"impz"}), "did you mean \"imps\""));
    write_atomically(mods / "bog/settings.txt", "game=flare-game\nrequires=imps\n");
    CHECK(mentions(refusal_of({"imps"}), "bog/settings.txt:2: it requires \"imps\", which leads back"));
}

TEST_CASE("a mod that FLARE could not tell from another, or list, is refused") {
    const TempFolder folder;
    const auto mod = [&](const char* name) {
        write_atomically(folder / name / "settings.txt", "game=flare-game\n");
        return (folder / name).generic_string();
    };
    CHECK(mentions(refusal_of({mod("a/imps"), mod("b/imps")}), "one name"));
    CHECK(mentions(refusal_of({mod("fantasycore")}), "one name"));
    for (const char* name : {"crescendo", "imps, too", "#1"})
        CHECK(mentions(refusal_of({mod(name)}), "rename"));
    CHECK(mods_to_load(stock_game(), {find_installation().data / "mods/fantasycore"}) == stock_game().mods);
}

TEST_CASE(
    "a byte-order mark hides a first line from us as from FLARE, and one before a directive is refused") {
    const TempFolder folder;
    const auto read = [&](const std::string& bytes) {
        write_atomically(folder / "x.txt", bytes);
        return ModStack({folder.path()}).read("x.txt").at(0);
    };
    const std::string mark = "\xEF\xBB\xBF";
    CHECK(read(mark + "# a=0\na=1\n").get("a") == "1");
    const KeySection section = read(mark + "a=1\r\nb=2\r\n");
    REQUIRE(section.lines.size() == 1);
    CHECK(section.lines[0].line == 2);
    for (const char* first : {"APPEND", "INCLUDE y.txt", "[item]"})
        CHECK(mentions(error_of([&] { read(mark + first + "\na=1\n"); }),
                       "x.txt:1: it starts with a byte-order mark"));
    CHECK(mentions(error_of([&] {
                       read(
                           {"\xFF\xFE"
                            "a\0=\0",
                            6});
                   }),
                   "UTF-16"));
}

TEST_CASE("a map may be larger than a designer's file, and no other file of a mod may") {
    const TempFolder folder;
    const std::string text = "[header]\n#" + std::string(max_file_bytes, ' ') + "\nwidth=7\n";
    write_atomically(folder / "maps/wide.txt", text);
    fs::create_hard_link(folder / "maps/wide.txt", folder / "wide.txt");
    const ModStack mod({folder.path()});
    CHECK(last_value(mod.read("maps/wide.txt"), "width") == "7");
    CHECK(mentions(error_of([&] { mod.read("wide.txt"); }), "16 MiB"));
}

}  // namespace
}  // namespace crescendo::test
