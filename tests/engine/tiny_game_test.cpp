// Another game for the same engine, which Crescendo knows only from the files in tiny_game/.

#include "bot_game.hpp"
#include "export/plain_export.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

constexpr const char* tiny_design = TESTS_FOLDER "/engine/tiny_game/design.toml";

}  // namespace

TEST_CASE("a game with its own id, class, items, foes and fixtures is played to its end") {
    BotGame game({.request = {tiny_design}, .seed = 1, .bot = "average-explorer"});
    const BotResult result = game.play();
    CAPTURE(result.reason);
    CHECK(outcome_name(result.outcome) == "completed");
    // It lacks most of FLARE's menus, of which the engine complains.
    for (const std::string& error : result.engine.errors) CHECK_MESSAGE(mentions(error, "menus/"), error);

    const PlayRecord record = game.record();
    CHECK(record.floor(1)->hero_class == "Lamplighter");
    CHECK(game.count("unlock") == 2);
    CHECK(game.count("kill") >= 6);
    CHECK(game.count("hit") > 0);
    CHECK(mentions(game.save().get("carried"), "12"));
    CHECK(mentions(game.save().get("campaign"), "candle_lit"));
}

TEST_CASE("its export names that game alone, and has its messages in its languages") {
    Sources sources;
    const Design design = load_design({tiny_design}, sources);
    const GameData game_data = load_game_data(design);
    ModFiles files = exported_mod(design, game_data, build_dungeon(design, game_data, {}, Seed(1)), "attic");
    CHECK(mentions(files["settings.txt"], "requires=moths\ngame=moths\n"));
    CHECK(mentions(files["maps/attic/floor_2.txt"] + files["maps/dungeon/floor_2.txt"], "requires_item=31"));
    CHECK(mentions(
        files["languages/data.de.po"],
        "msgid \"You trim your lamp in the Loft.\"\nmsgstr \"Du putzt deine Lampe auf dem Speicher.\""));
    for (const auto& [path, text] : files) {
        for (const char* campaigns : {"fantasycore", "soundfx/", "loot/", "items/base", "animations/powers"})
            CHECK_MESSAGE(!mentions(text, campaigns), path, " has ", campaigns);
    }
}
