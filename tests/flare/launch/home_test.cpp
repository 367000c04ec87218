#include "flare/launch/bot_kinds.hpp"
#include "flare/launch/engine.hpp"
#include "flare/launch/new_hero.hpp"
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
    CHECK(mentions(error_of([&] { hero_class(mod_stack(home, {}), "Scot"); }), "did you mean \"Scout\""));
    CHECK(mentions(error_of([&] { mod_stack(home, {"absent"}); }), "there is no mod \"absent\""));
    CHECK(mentions(error_of([] { find_engine("/bin/true"); }), "does not answer --version as FLARE does"));
}

TEST_CASE("only errors that a clean game does not log are reported, each once") {
    const auto errors = unusual_errors("INFO: a\nERROR: engine/hero_layers.txt is old\nERROR: b\nERROR: b\n");
    CHECK(errors == std::vector<std::string>{"ERROR: b"});
}

}  // namespace
}  // namespace crescendo::test
