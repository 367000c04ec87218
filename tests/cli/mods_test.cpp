#include "program.hpp"
#include "support/imp_mod.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("check and generate warn of an enemy that never pursues, and its rooms get others") {
    const TempFolder folder;
    write_imp_design(folder.path());
    write_atomically(folder / "imps/enemies/imp.txt", idle_imp);
    for (const char* command : {"check design.toml", "generate design.toml --out out --json"}) {
        const Printed printed = run_program(command, folder.path());
        CHECK(printed.status == 0);
        CHECK(mentions(printed.text, "chance_pursue"));
        CHECK_FALSE(mentions(printed.text, "Bog Imp"));
    }
}

TEST_CASE("in the engine, a playtest gives its mods' warnings, and quotes an engine that ends early") {
    const TempFolder folder;
    write_imp_design(folder.path(), "");
    write_atomically(folder / "flare", R"(#!/bin/sh
PATH=$PATH:/usr/games
[ "$1" != --version ] || exec flare --version
flare "$@"
rm bot_report
echo "ERROR: last words"
exit 3
)");
    fs::permissions(folder / "flare", fs::perms::owner_all);
    const Printed printed =
        run_program("playtest design.toml --runs 1 --out logs --flare ./flare", folder.path());
    INFO(printed.text);
    CHECK(mentions(printed.text, "`foes imp`"));
    CHECK(mentions(printed.text, "status 3 before the bot did, and last logged ERROR: last words"));
}
