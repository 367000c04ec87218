#include "analysis/zip.hpp"
#include "base/text.hpp"
#include "program.hpp"
#include "support/small_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// A design in work/dungeon with a mod in work/mods, and a file that it does not use.
void write_design_with_mod(const fs::path& folder, const std::string& mod) {
    write_small_design_with(folder / "work/dungeon", "mods = [\"" + mod + "\"]");
    write_atomically(folder / "work/mods/extra/settings.txt", "game=flare-game\n");
    write_atomically(folder / "work/mods/extra/.git/config", "private");
    write_atomically(folder / "work/dungeon/diary.txt", "private");
}

}  // namespace

TEST_CASE("a kit plays its design and mod from any folder, and holds nothing else of the designer's") {
    const TempFolder folder;
    write_design_with_mod(folder.path(), "../mods/extra");
    for (int time = 0; time < 2; ++time) {
        const Printed packed =
            run_program("kit work/dungeon/small.toml --seed 4 --out Crypt.zip", folder.path());
        REQUIRE_MESSAGE(packed.status == 0, packed.text);
    }
    for (const auto& [path, bytes] :
         unzipped(folder / "Crypt.zip", [](const fs::path&) { return true; }, 1 << 30)) {
        CHECK_MESSAGE(bytes != "private", path);
        CHECK_MESSAGE(!mentions(bytes, folder.path().generic_string()), path);
    }
    fs::remove_all(folder / "work");
    // With no display, a bot would play, and a kit has none.
    const Printed played =
        run_program("--version && unzip -q Crypt.zip -d 'мои игры' && cp \"$(dirname '" CRESCENDO_PROGRAM
                    "')/libcrescendo_bot.so\" 'мои игры/Crypt/lib/crescendo' && "
                    "XDG_DATA_HOME=$PWD/data SDL_VIDEODRIVER=dummy 'мои игры/Crypt/Play'",
                    folder.path());
    CHECK_MESSAGE(played.status == 0, played.text);
    const fs::path home = folder / "data/crescendo/kits/crypt";
    CHECK(mentions(read_bytes(home / "logs/run_1.jsonl"), R"("seed":4)"));
    CHECK(mentions(read_bytes(home / "bot_config/flare/mods.txt"), "\nextra\n"));
}

TEST_CASE("a kit that could not play elsewhere, or would replace another file, is refused") {
    const TempFolder folder;
    const auto refusal = [&](const std::string& arguments) {
        const Printed printed = run_program("kit " + arguments, folder.path());
        CHECK(printed.status == 2);
        return printed.text;
    };
    write_design_with_mod(folder.path(), (folder / "work/mods/extra").generic_string());
    CHECK(mentions(refusal("work/dungeon/small.toml --out a.zip"), "by its full path"));
    CHECK(mentions(refusal("--for windows --from work --out a.zip"), "there is no Play.exe here"));
    CHECK(mentions(refusal("--out a.tar"), "does not end in .zip"));
    CHECK_FALSE(fs::exists(folder / "a.zip"));
    write_atomically(folder / "mine.zip", zipped({{"notes.txt", "mine"}}));
    CHECK(mentions(refusal("--out mine.zip"), "not a kit"));
}
