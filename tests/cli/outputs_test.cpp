// No command replaces a file that it did not write.

#include "analysis/zip.hpp"
#include "program.hpp"
#include "support/one_floor_design.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// A folder with floor.toml and run.jsonl.
struct Desk {
    Desk() {
        write_one_floor_design(folder.path(), "fight", 0.4);
        fs::copy_file(TESTS_FOLDER "/samples/0.1.0/paper.jsonl", folder / "run.jsonl");
    }

    int status_of(const std::string& arguments) const { return run_program(arguments, folder.path()).status; }

    void check_refused(const std::string& arguments, const std::string& file) const {
        const std::string before = read_bytes(folder / file);
        const Printed printed = run_program(arguments, folder.path());
        INFO(arguments, ": ", printed.text);
        CHECK(printed.status == 2);
        CHECK(mentions(printed.text, file + ": "));
        CHECK(bool{read_bytes(folder / file) == before});
    }

    TempFolder folder;
};

}  // namespace

TEST_CASE("no output replaces a design, a log or any other file of the user's") {
    const Desk desk;
    write_atomically(desk.folder / "mine.html", "<!DOCTYPE html>\n<title>Mine</title>\n");
    for (const std::string command :
         {"report run.jsonl --out ", "report run.jsonl --plot ", "profile run.jsonl --out ",
          "profile run.jsonl --damage-out ", "calibrate floor.toml --out ",
          "calibrate floor.toml --out new.toml --csv ", "range floor.toml --runs 2 --csv ",
          "studio floor.toml --describe "}) {
        for (const char* file : {"floor.toml", "run.jsonl", "mine.html"})
            desk.check_refused(command + file, file);
    }
    desk.check_refused("report run.jsonl --out new.html --csv floor.toml", "floor.toml");
    CHECK_FALSE(fs::exists(desk.folder / "new.html"));
    CHECK(desk.status_of("report run.jsonl --out twice --plot ./twice") == 2);
    CHECK_FALSE(fs::exists(desk.folder / "twice"));
}

TEST_CASE("a picture replaces only one that Crescendo drew") {
    const Desk desk;
    fs::copy_file(TESTS_FOLDER "/engine/tiny_game/moths/images/menus/input.png",
                  desk.folder / "tiled_cave.png");
    for (const char* command : {"preview floor.toml --out tiled_cave.png",
                                "range floor.toml --runs 2 --out tiled_cave.png", "tiled ."})
        desk.check_refused(command, "tiled_cave.png");
    for (int time = 0; time < 2; ++time)
        CHECK(desk.status_of("range floor.toml --runs 2 --out range.png") == 0);
}

TEST_CASE("a zip replaces only one that Crescendo made") {
    const Desk desk;
    const std::string zip = "crypt-flare-" + stock_game().oldest_engine + ".zip";
    write_atomically(desk.folder / zip, zipped({{"README.txt", "my notes"}}));
    desk.check_refused("generate floor.toml --zip --out crypt", zip);
    CHECK_FALSE(fs::exists(desk.folder / "crypt"));
    fs::remove(desk.folder / zip);
    for (int time = 0; time < 2; ++time) CHECK(desk.status_of("generate floor.toml --zip --out crypt") == 0);
}

TEST_CASE("an output is written again over the last one, through a link, and keeps its mode") {
    const Desk desk;
    constexpr fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
    for (const std::string command : {"report run.jsonl --out ", "report run.jsonl --csv ",
                                      "report run.jsonl --plot ", "range floor.toml --runs 2 --csv "}) {
        CAPTURE(command);
        fs::create_symlink("file", desk.folder / "link");
        REQUIRE(desk.status_of(command + "link") == 0);
        const std::string whole = read_bytes(desk.folder / "file");
        fs::resize_file(desk.folder / "file", whole.size() - 1);
        fs::permissions(desk.folder / "file", own);
        CHECK(desk.status_of(command + "link") == 0);
        CHECK(fs::is_symlink(desk.folder / "link"));
        CHECK(fs::status(desk.folder / "file").permissions() == own);
        CHECK(bool{read_bytes(desk.folder / "file") == whole});
        for (const char* name : {"link", "file"}) fs::remove(desk.folder / name);
    }
}

TEST_CASE("a mod that is written again keeps its modes") {
    const Desk desk;
    REQUIRE(desk.status_of("generate floor.toml --out crypt") == 0);
    for (const char* path : {"crypt", "crypt/settings.txt"})
        fs::permissions(desk.folder / path, fs::perms::owner_all);
    REQUIRE(desk.status_of("generate floor.toml --out crypt") == 0);
    for (const char* path : {"crypt", "crypt/settings.txt"})
        CHECK(fs::status(desk.folder / path).permissions() == fs::perms::owner_all);
}
