// Files that were written for the steady foes and the models of versions 0.1 and 0.2.

#include "floor/dungeon.hpp"
#include "live/stored.hpp"
#include "support/stock_data.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// The enemy files of a dungeon of the small design, with `keys` at its top and `more` at its end.
std::string enemy_files(const TempFolder& folder, const std::string& keys, const std::string& more = "") {
    const Design design = shipped_design({write_small_design_with(folder.path(), keys, more)});
    std::string text;
    for (const WiredFloor& floor : build_dungeon(design, load_game_data(design), {}, Seed(1)).floors) {
        for (const FoeFile& foe : floor.stitched.foes) text += foe.text;
    }
    return text;
}

}  // namespace

TEST_CASE("foes = \"steady\" takes the shipped packs file of that name") {
    const TempFolder folder;
    const std::string steady = enemy_files(folder, "", "[fights]\npacks = \"steady\"\n");
    CHECK(bool{enemy_files(folder, "", "[fights]\nfoes = \"steady\"\n") == steady});
    CHECK(bool{enemy_files(folder, "", "[fights]\nfoes = \"own\"\n") != steady});
}

TEST_CASE("a design that names a model which is no longer shipped gets its game's") {
    const TempFolder folder;
    const std::string usual = enemy_files(folder, "");
    for (const std::string name : {"damage", "steady-1.14", "steady-1.15"})
        CHECK_MESSAGE(bool{enemy_files(folder, "model = \"" + name + '"') == usual}, name);
}

TEST_CASE("a model that was fitted to the old steady foes opens, with advice to fit it again") {
    const TempFolder folder;
    const auto warnings_with = [&](const std::string& model) {
        write_atomically(folder / "mine.toml", model);
        const Design design =
            shipped_design({write_small_design_with(folder.path(), "model = \"mine.toml\"")});
        std::string text;
        for (const std::string& warning : build_dungeon(design, load_game_data(design), {}, Seed(1)).warnings)
            text += warning;
        return text;
    };
    const auto files =
        read_stored<Sources::Snapshot>(TESTS_FOLDER "/flare-mod/samples/format_1/runs/1/design.json");
    CHECK(mentions(warnings_with(files.at("model:/srv/my/damage").text),
                   "mine.toml: this model was fitted to the steady"));
    CHECK_FALSE(mentions(warnings_with(stock_game().model.text), "mine.toml"));
    CHECK_FALSE(mentions(warnings_with("[general]\nrate = 0.5\n"), "mine.toml"));
}

TEST_CASE("a game file and a theme with the keys of steady foes still open") {
    const auto model_of = [](const std::string& keys) {
        Sources sources;
        return read_game({"mine.toml", "base = \"installed\"\n" + keys}, sources).model;
    };
    CHECK(model_of("steady_model = \"steady-1.14\"\nexport_model = \"damage\"\n").path ==
          stock_game().model.path);
    CHECK(model_of("model = \"damage\"\n").path.ends_with("/damage-1.14.toml"));
    CHECK(model_of("model = \"steady-1.14\"\n").path.ends_with("/damage-1.14.toml"));
    CHECK(model_of("model = \"steady-1.15\"\n").path.ends_with("/damage-1.15.toml"));

    const std::string dungeon = Sources().load("theme", "dungeon", {}).text;
    CHECK(read_theme({"mine.toml", "steady_foes = [\"goblin\"]\n" + dungeon}).foes ==
          std::vector<std::string>{"dungeon"});
}

TEST_CASE("a design that names no styles model gets styles-composed, and `styles` is still the older one") {
    const TempFolder folder;
    const auto source_with = [&](const std::string& keys) {
        return shipped_design({write_small_design_with(folder.path(), keys)}).styles.source;
    };
    CHECK(source_with("") == source_with("styles = \"styles-composed\""));
    CHECK(source_with("") != source_with("styles = \"styles\""));
}
