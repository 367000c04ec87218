// Where a side dungeon may stand, the heroes that it is sized for, and what a mod's folder keeps.

#include "check/check.hpp"
#include "export/plain_export.hpp"
#include "floor/entrance_place.hpp"
#include "floor/seasoned_hero.hpp"
#include "support/side_design.hpp"
#include "support/stock_data.hpp"
#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Two yards joined by a passage at 4,2, and a third that is walled off. Heroes arrive at 1,1.
struct Town {
    Town() {
        MapFile map{.title = "Town", .hero_pos = {1, 1}, .collision = Grid<Tile>(13, 5, wall)};
        for (const Rect ground : {Rect{1, 1, 3, 3}, {4, 2, 1, 1}, {5, 1, 4, 3}, {10, 1, 2, 3}})
            map.collision.fill(ground, walkable);
        map.events = {{.location = {1, 3, 1, 1}, .teleport = Teleport{"maps/road.txt"}}};
        map.npcs = {{"npcs/smith.txt", {3, 1}}};
        write_atomically(folder / "maps/town.txt", write_map(map));
    }

    static Entrance at(Point cell) {
        return {.map = "maps/town.txt", .at = cell, .place = {"design.toml", 7}};
    }
    std::string refusal(Point cell) const {
        return error_of([&] { way_back_from(at(cell), mods); });
    }

    TempFolder folder;
    ModStack mods{{folder.path()}};
};

}  // namespace

TEST_CASE_FIXTURE(Town, "an entrance must be on ground that a hero reaches, and in nobody's way") {
    CHECK(mentions(refusal({4, 2}), "blocks the only way to 12 other cells"));
    CHECK(mentions(refusal({10, 2}), "cannot be walked to; the nearest cell that a hero can reach is 8,2"));
    CHECK(mentions(refusal({0, 0}),
                   "design.toml:7: the entrance at 0,0 of maps/town.txt is not on open ground"));
    CHECK(mentions(refusal({13, 0}), "off the map"));
    CHECK(mentions(refusal({3, 1}), "npcs/smith.txt"));
    CHECK(mentions(refusal({1, 3}), "covers the event"));
    CHECK(mentions(refusal({1, 1}), "where heroes arrive"));
    CHECK(mentions(error_of([&] { way_back_from({.map = "maps/towm.txt"}, mods); }), "maps/town.txt"));
    const WayBack back = way_back_from(at({8, 2}), mods);
    CHECK(back.title == "Town");
    CHECK(back.teleport.to == Point{6, 2});
}

TEST_CASE_FIXTURE(Town, "the campaign must lead to the entrance's map, and land nobody on it") {
    CHECK(check_way_to(at({8, 2}), mods).size() == 1);
    write_atomically(folder / "maps/spawn.txt", "[event]\nintermap=maps/road.txt\n");
    write_atomically(folder / "maps/road.txt", "[event]\nintermap=maps/town.txt,7,1\n");
    CHECK(check_way_to(at({8, 2}), mods).empty());
    CHECK(mentions(error_of([&] { check_way_to(at({7, 1}), mods); }), "from maps/road.txt"));
}

TEST_CASE("a design with an entrance is refused what would change the campaign") {
    const TempFolder folder;
    const std::string path = write_side_design(folder.path());
    const std::string design = read_bytes(path);
    for (const std::string key : {"fog", "endless"}) {
        write_atomically(path, fmt::format("{} = true\n{}", key, design));
        const Findings findings = check_path(path);
        REQUIRE(findings.faults.size() == 1);
        CHECK(findings.faults.front().place.line == 1);
    }
}

TEST_CASE("a seasoned hero grows with each four levels, and keeps their class's way of fighting") {
    SeasonedHeroes heroes(stock_data());
    for (const std::string name : {"Brute", "Scout", "Adept"}) {
        Hero before = heroes.hero(name, 1);
        for (const int level : {4, 8, 12, 16}) {
            const Hero hero = heroes.hero(name, level);
            CHECK(hero.level == level);
            CHECK(hero.melee == (name == "Brute"));
            CHECK(hero.damage > before.damage);
            CHECK(hero.absorb > heroes.hero(name, level, 1).absorb);
            before = hero;
        }
    }
}

TEST_CASE("a file that was edited by hand is kept, and the mod is not replaced") {
    const TempFolder folder;
    const fs::path mod = folder / "mod";
    write_mod(mod, {{"a.txt", "1"}, {"maps/b.txt", "2"}});
    SUBCASE("by its digest") {}
    SUBCASE("by its time, under a manifest of version 0.1") {
        write_atomically(mod / "crescendo_files.txt", "# Crescendo wrote these files.\na.txt\nmaps/b.txt\n");
        require_replaceable(mod);
        for (const char* name : {"a.txt", "crescendo_files.txt"})
            fs::last_write_time(mod / name, fs::file_time_type::clock::now() - std::chrono::hours(1));
    }
    write_atomically(mod / "maps/b.txt", "3");
    CHECK(mentions(error_of([&] { write_mod(mod, {{"a.txt", "4"}}); }), "maps/b.txt: this file was edited"));
    CHECK(read_bytes(mod / "maps/b.txt") == "3");
    CHECK(read_bytes(mod / "a.txt") == "1");
    fs::remove(mod / "maps/b.txt");
    write_mod(mod, {{"a.txt", "4"}});
    CHECK(read_bytes(mod / "a.txt") == "4");
}

TEST_CASE("two themes with one file name keep a tileset each") {
    const TempFolder folder;
    write_atomically(folder / "cave.toml", Sources().load("theme", "meadow", {}).text);
    const std::string floor = "[[segment]]\nmission = \"Room\"\ntheme = ";
    Sources sources;
    const Design design = load_design(
        {write_small_design(folder.path(), floor + "\"cave\"\n" + floor + "\"./cave.toml\"\n")}, sources);
    const Dungeon dungeon = build_dungeon(design, stock_data(), {}, Seed(1));
    const ModFiles files = exported_mod(design, stock_data(), dungeon, "dungeon");
    const auto art_of = [&](int index) {
        const std::string& path = dungeon.floors[index].stitched.maps.front().tileset;
        return path + (files.contains(path) ? files.at(path) : "");
    };
    CHECK(mentions(art_of(3), "tileset_cave"));
    CHECK(mentions(art_of(4), "tileset_grassland"));
    CHECK_FALSE(mentions(art_of(4), "tileset_cave"));
}
