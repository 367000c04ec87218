#include <algorithm>
#include <cstdlib>
#include <locale>
#include <set>

#include "base/install.hpp"
#include "base/text.hpp"
#include "check/check.hpp"
#include "check/mod_check.hpp"
#include "export/choices.hpp"
#include "export/plain_export.hpp"
#include "support/shipped_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

ModFiles mod_of(const Design& design, std::uint64_t seed, const DungeonOptions& options = {}) {
    const GameData game_data = load_game_data(design);
    return exported_mod(design, game_data, build_dungeon(design, game_data, options, Seed(seed)),
                        options.name);
}

}  // namespace

TEST_CASE("every seed of the shipped designs gives a dungeon that can be finished") {
    // The sixth floor of an endless design is the first that a checkpoint leads to from a boss.
    constexpr int endless_floors = 6;
    const char* from = std::getenv("CRESCENDO_FIRST_SEED");
    const int first = parse_integer(from != nullptr ? from : "0").value();
    for (const std::string& name : shipped_names("design")) {
        SUBCASE(name.c_str()) {
            const Design design = shipped_design({.design = name, .floors = endless_floors});
            const GameData game_data = load_game_data(design);
            for (int seed = first; seed < first + sweep(100); ++seed) {
                CAPTURE(seed);
                // It throws if the check on the tiles finds a fault.
                CHECK_NOTHROW(build_dungeon(design, game_data, {}, Seed(seed)));
            }
        }
    }
}

TEST_CASE("so does a seed whose furniture would close round a puzzle's plate") {
    const Design design = shipped_design({.design = "endless", .floors = 6});
    CHECK_NOTHROW(build_dungeon(design, load_game_data(design), {}, Seed(927)));
}

TEST_CASE("so does every theme, with one map for each floor or for each room") {
    for (const char* name : {"descent", "temple"}) {
        for (const char* theme : {"dungeon", "cave", "meadow", "snow"}) {
            const Design design = shipped_design({name, "", theme});
            const GameData game_data = load_game_data(design);
            for (int seed = 0; seed < sweep(100) / 20 + 1; ++seed) {
                CAPTURE(std::string(name) + " " + theme);
                CAPTURE(seed);
                CHECK_NOTHROW(build_dungeon(design, game_data, {.map_per_room = seed % 2 == 1}, Seed(seed)));
            }
        }
    }
}

TEST_CASE("no two maps of a mod share a hash, under which FLARE would keep one fog for both") {
    const TempFolder folder;
    const std::string segment = "[[segment]]\nmission = \"N\"\nrooms = 105\n";
    write_atomically(folder / "d.toml",
                     "grammar = \"paper\"\n[curves]\na = \"rising\"\n" + segment + segment + segment);
    const auto& letters = std::use_facet<std::collate<char>>(std::locale::classic());
    std::set<long> hashes;
    for (const auto& [path, text] : mod_of(shipped_design({folder / "d.toml"}), 1, {.map_per_room = true})) {
        if (path.starts_with("maps/"))
            CHECK(hashes.insert(letters.hash(&path.front(), &path.back() + 1)).second);
    }
    CHECK(hashes.size() > 3 * 105);
}

TEST_CASE("descent has five floors of 6 to 10 rooms and ends at a boss") {
    const Design design = shipped_design();
    const GameData game_data = load_game_data(design);
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
        const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(seed));
        REQUIRE(dungeon.floors.size() == 5);
        for (const WiredFloor& floor : dungeon.floors) {
            CHECK(floor.rooms.size() >= 6);
            CHECK(floor.rooms.size() <= 10);
        }
        const auto boss = std::ranges::find(dungeon.floors.back().rooms, "boss", &RoomFacts::symbol);
        REQUIRE(boss != dungeon.floors.back().rooms.end());
        CHECK(boss->foes > 0);
    }
}

TEST_CASE("other people's graphs all become maps that can be finished" * doctest::test_suite("graphs")) {
    const auto folder = graphs_folder();
    if (!folder) return;
    const Design design = shipped_design();
    const GameData game_data = load_game_data(design);
    for (const auto& file : fs::recursive_directory_iterator(*folder)) {
        if (file.path().extension() != ".dot") continue;
        CAPTURE(file.path().generic_string());
        for (const bool per_room : {false, true}) {
            CHECK_NOTHROW(
                build_dungeon(design, game_data, {"graph", per_room, file.path().generic_string()}, Seed(1)));
        }
    }
}

TEST_CASE("the same seed gives the same bytes, and another gives others") {
    const Design design = shipped_design();
    const ModFiles first = mod_of(design, 7);
    CHECK(bool{first == mod_of(design, 7)});
    CHECK(bool{first != mod_of(design, 8)});
}

TEST_CASE("a mod replaces only a folder that holds nothing but our own files") {
    const TempFolder folder;
    write_mod(folder / "mod", {{"a.txt", "1"}, {"maps/b.txt", "2"}});
    write_mod(folder / "mod/", {{"a.txt", "3"}});
    CHECK(read_bytes(folder / "mod/a.txt") == "3");
    CHECK_FALSE(fs::exists(folder / "mod/maps"));

    write_atomically(folder / "mod/notes.txt", "mine");
    CHECK(mentions(error_of([&] { write_mod(folder / "mod", {}); }), "notes.txt"));
    CHECK(mentions(error_of([&] { write_mod(folder.path(), {}); }), "not written by Crescendo"));
    CHECK(read_bytes(folder / "mod/notes.txt") == "mine");
    CHECK(std::distance(fs::directory_iterator(folder.path()), {}) == 1);
}

TEST_CASE("a designer's text stays text, and no name leaves the mod") {
    const ModFiles files = mod_of(small_design("title = \"x\\n[event]\\nINCLUDE evil.txt\\rAPPEND\""), 1,
                                  {mod_name("../My Mod, \n2")});
    for (const auto& [path, text] : files) {
        CHECK_FALSE(mentions(text, "\nINCLUDE evil"));
        CHECK(mentions(text, "\r") == text.starts_with("\x89PNG\r"));
        CHECK(path.find_first_of(" ,\n") == std::string::npos);
        CHECK_FALSE(mentions(path, ".."));
    }
}

TEST_CASE("check passes a generated mod, and names the door and the key when the key is gone") {
    const TempFolder folder;
    ModFiles files = mod_of(small_design(), 1);
    write_mod(folder / "mod", files);
    CHECK(check_path((folder / "mod").generic_string()).faults.empty());

    std::string& map = files.at("maps/dungeon/floor_2.txt");
    const std::string reward = "reward_item=9001:1\n";
    map.erase(map.find(reward), reward.size());
    write_mod(folder / "mod", files);
    const Findings findings = check_path((folder / "mod").generic_string());
    REQUIRE_FALSE(findings.faults.empty());
    const std::string message = findings.faults.front().text();
    CAPTURE(message);
    CHECK(mentions(message, "floor_2.txt"));
    CHECK(mentions(message, "Door between rooms"));
    CHECK(mentions(message, "Iron Key"));
}

TEST_CASE("check finds no fault in anything shipped") {
    for (const char* kind : {"design", "curve", "theme", "room", "shape"}) {
        for (const std::string& name : shipped_names(kind)) {
            const Findings findings = check_path(name);
            CAPTURE(name);
            CHECK(findings.kind == kind);
            CHECK(findings.faults.empty());
            if (findings.kind == "design") CHECK(findings.warnings.empty());
        }
    }
    for (const auto& [name, kind] : {std::pair{"damage-1.14.toml", "model"}, {"styles.json", "styles"}}) {
        const Findings findings = check_path(share_folder() / "data/models" / name);
        CHECK(findings.kind == kind);
        CHECK(findings.faults.empty());
    }
    CHECK(check_path("descnet").unreadable);
}

TEST_CASE("with choices, each crossroads leads to a floor of every curve") {
    const Design design = small_design();
    const GameData game_data = load_game_data(design);
    const TempFolder folder;
    const Dungeon dungeon = build_dungeon_with_choices(design, game_data, {}, Seed(1));
    write_mod(folder.path(), exported_mod(design, game_data, dungeon, "dungeon"));
    CHECK(check_path(folder.path().generic_string()).faults.empty());
    std::multiset<std::size_t> ways_on;
    for (const MapFile& map : read_mod_maps(folder.path())) {
        std::set<std::string> next;
        for (const MapEvent& event : map.events) {
            if (event.type == EventType::stairs) next.insert(event.teleport->map);
        }
        ways_on.insert(next.size());
    }
    // Three last floors; the first floor and three second ones; two crossroads.
    CHECK(ways_on == std::multiset<std::size_t>{0, 0, 0, 1, 1, 1, 1, 3, 3});
}
