#include "export/plain_export.hpp"
#include "floor/boons.hpp"
#include "floor/hero_levels.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

Design small_design_with(const std::string& keys, DesignRequest request = {}, const std::string& more = "") {
    const TempFolder folder;
    request.design = write_small_design_with(folder.path(), keys, more);
    Sources sources;
    return load_design(request, sources);
}

}  // namespace

TEST_CASE("an endless design repeats its floors and its curve, and tells its story once") {
    const std::string last_story = "story = \"The third.\"";
    CHECK(small_design_with("endless = true").segments.size() == 3);
    CHECK(small_design_with("", {.floors = 8}).segments.size() == 3);
    const Design design = small_design_with("endless = true", {.curve = "rising", .floors = 8}, last_story);
    CHECK(design.segments.at(2).story.size() == 1);
    CHECK(design.segments.at(5).story.empty());
    CHECK(design.segments.at(7).title == "Floor 8");

    const Plan plan = first_plan(design, Seed(1));
    REQUIRE(plan.segments.size() == 8);
    for (const int first : {0, 3, 6})
        CHECK(plan.segments[first].tasks.front().target == doctest::Approx(0.2));
    for (const int last : {2, 5, 7}) CHECK(plan.segments[last].tasks.back().target == doctest::Approx(0.85));
    CHECK(segment_of(design, plan, 3).nodes.front().terminal->role == Role::checkpoint);

    const Design shorter = small_design_with("endless = true", {.curve = "rising"});
    const Trace whole = plan.trace();
    CHECK(write_trace(first_plan(shorter, Seed(1)).trace()) ==
          write_trace({whole.begin(), whole.begin() + 3}));
}

TEST_CASE("an endless run that is cut short ends when its last fight is won, and not as it begins") {
    const Design design = small_design_with("endless = true", {.floors = 2});
    const Dungeon dungeon = build_dungeon(design, load_game_data(design), {}, Seed(1));
    const std::vector<MapEvent>& events = dungeon.floors.back().stitched.maps.front().events;
    const auto finish = std::ranges::find(events, EventType::finish, &MapEvent::type);
    REQUIRE(finish != events.end());
    CHECK_FALSE(finish->requires_status.empty());
}

TEST_CASE("past the game's levels, an export has more of them, stronger foes, and loot that exists") {
    const Design design = small_design_with("endless = true", {.floors = 2, .level = 29});
    const GameData game_data = load_game_data(design);
    const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(1));
    const TempFolder folder;
    write_mod(folder / "mod", exported_mod(design, game_data, dungeon, "dungeon"));
    const ModStack mods =
        find_installation().mods(game_data.game.mods_with({(folder / "mod").generic_string()}));

    CHECK(mentions(last_value(mods.read("engine/xp_table.txt"), "level"), "60,"));
    for (const RoomFacts& room : dungeon.floors.at(1).rooms) {
        for (const FoeFacts& foe : room.enemies) CHECK(foe.level > 20);
    }
    CHECK(mentions(write_map(dungeon.floors.at(1).stitched.maps.front()), "level_31.txt"));
    const ItemBook items(mods);
    // The game's best greatsword is of level 16, and the copy of level 32.
    const double own = items.find(401)->mean("dmg_melee_min", "dmg_melee_max", {});
    double strongest = 0;
    for (const KeySection& section : mods.read("loot/level_31.txt")) {
        for (const KeyLine& line : section.lines) {
            if (line.value.starts_with("currency")) continue;
            const Item* item = items.find(Fields(line.value).integer());
            REQUIRE(item != nullptr);
            strongest = std::max(strongest, item->mean("dmg_melee_min", "dmg_melee_max", {}));
        }
    }
    CHECK(strongest == within(1, 2 * own));
    CHECK(stock_data().deep_files.empty());
}

TEST_CASE(
    "no foe of a deep floor is more than four levels under the hero, and each boss is as hard as planned") {
    const Design design = shipped_design({.design = "endless", .floors = 25});
    const GameData game_data = load_game_data(design);
    for (const int seed : {1, 2}) {
        const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(seed));
        for (int index = 0; const WiredFloor& floor : dungeon.floors) {
            CAPTURE(index);
            const Hero hero =
                with_usual_winnings(planned_hero(design, game_data, index), design, game_data, index);
            ++index;
            for (std::size_t node = 0; const Encounter& encounter : floor.encounters) {
                const double planned = floor.rooms[node++].planned * design.full_damage;
                for (const Combatant& foe : encounter.foes) CHECK(foe.level() >= hero.level - 4);
                if (encounter.has_boss())
                    CHECK(game_data.model.predict(encounter, hero).damage == within(0.05, planned));
            }
        }
    }
}

TEST_CASE("a starting level or a deep table that cannot be is refused at its line") {
    CHECK(mentions(error_of([] { small_design_with("\nlevel = 0"); }), "small.toml:2: "));
    const TempFolder folder;
    write_atomically(folder / "game.toml", R"(base = "flare-1.14"
deep = { last_level = 0, tables = [], items = [], every = 1, first_id = 1, chance = 1 })");
    const Design design =
        small_design_with("level = 21\ngame = '" + (folder / "game.toml").generic_string() + "'");
    const std::string error = error_of([&] { load_game_data(design); });
    CHECK(mentions(error, "small.toml:1: "));
    CHECK(mentions(error, "from 1 to 20"));

    Sources sources;
    const SourceFile outside{"game.toml", R"(base = "flare-1.14"
deep = { last_level = 30, tables = ["loot/../../{level}"], items = [], every = 1, first_id = 1, chance = 1 })"};
    CHECK(mentions(error_of([&] { read_game(outside, sources); }), "game.toml:2: this is not a loot table"));
}
