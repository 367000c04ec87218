// Kept floors: what stays, what follows the curve, and what a designer can do to one in Tiled.

#include <algorithm>
#include <set>

#include "check/check.hpp"
#include "export/plain_export.hpp"
#include "export/steered_mod.hpp"
#include "flare/paint/kept_floor.hpp"
#include "support/kept_design.hpp"
#include "support/small_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

constexpr const char* kept_story = R"(
[room.vault]
story = ["Dust & <ashes>.", "Nobody came back."]
items = [91]
npc = "hermit"
[npc.hermit]
name = "Old Tam"
look = "animations/npcs/wandering_trader1.txt"
says = ["Turn back.", "Or buy this."]
stock = [2, 2]
)";

auto tiles_of(const MapFile& map) {
    return std::tuple(map.background, map.object, map.collision, map.hero_pos);
}

Dungeon dungeon_in(const fs::path& path, int seed = 1) {
    const Design design = design_in(path);
    return build_dungeon(design, load_game_data(design), {}, Seed(seed));
}

MapFile map_in(const fs::path& path, int floor, int seed = 1) {
    return dungeon_in(path, seed).floors.at(floor - 1).stitched.maps.front();
}

/// What its doors, chests, stairs and tales do, whatever their order and their statuses' names.
std::multiset<std::string> workings_of(const MapFile& map) {
    std::multiset<std::string> all;
    for (MapEvent event : map.events) {
        using enum EventType;
        if (!std::set{door, secret, one_way, chest, lever, trap, stairs, story, portal}.contains(event.type))
            continue;
        event.set_status = event.requires_not_status = {};
        std::erase_if(event.other, [](const KeyLine& line) { return line.key == "power_damage"; });
        all.insert(write_events({event}));
    }
    for (const MapNpc& npc : map.npcs) all.insert(fmt::format("{} {},{}", npc.file, npc.at.x, npc.at.y));
    return all;
}

void replace_in_file(const fs::path& path, const std::string& from, const std::string& to) {
    const std::string text = read_text(path);
    REQUIRE(mentions(text, from));
    write_atomically(path, filled_in(text, from, to));
}

std::string all_findings(const fs::path& path) {
    const Findings findings = check_path(path.generic_string());
    std::string text;
    for (const Fault& fault : findings.faults) text += "fault: " + fault.text() + '\n';
    for (const Fault& fault : findings.warnings) text += "warning: " + fault.text() + '\n';
    return text;
}

/// The small design with a story, whose second floor is kept.
struct KeptSmall {
    TempFolder folder;
    fs::path design = write_small_design(folder.path(), kept_story);
    MapFile before = map_in(design, 2);
    fs::path map = keep_floor_of(design, 2);
    std::shared_ptr<const KeptFloor> kept = design_in(design).segments[1].kept;

    const Fixture& gate() const {
        return *std::ranges::find(kept->floor.fixtures, FixtureKind::gate, &Fixture::kind);
    }
    const Fixture& key_chest() const { return *std::ranges::find(kept->floor.fixtures, 0, &Fixture::token); }
    Rect room(int node) const { return kept->floor.rooms.at(node).area; }
};

fs::path copy_of_case(const TempFolder& folder, const char* name) {
    fs::copy(fs::path(TESTS_FOLDER) / "floor/cases" / name, folder.path());
    return folder.path();
}

}  // namespace

TEST_CASE(
    "keeping any floor of descent changes no tile, lock or tale of the dungeon, and brings no warning") {
    for (int seed = 1; seed <= sweep(3); ++seed) {
        const TempFolder folder;
        const fs::path path = folder / "mine.toml";
        write_atomically(path, Sources().load("design", "descent", {}).text);
        const Dungeon before = dungeon_in(path, seed);
        for (const int floor : {2, 5, 1, 3, 4}) {
            CAPTURE(seed);
            CAPTURE(floor);
            keep_floor_of(path, floor, Seed(seed));
            if (floor == 1 || floor == 3 || floor == 5) continue;
            const Dungeon after = dungeon_in(path, seed);
            // Once all floors are kept, it is true that a room which none of them has will never come.
            const auto is_untrue = [&](const std::string& warning) {
                return floor != 4 || !mentions(warning, "no segment's mission or recipe gives such a room");
            };
            CHECK(std::ranges::count_if(after.warnings, is_untrue) == std::ssize(before.warnings));
            for (std::size_t i = 0; i < after.floors.size(); ++i) {
                CAPTURE(i);
                const MapFile& map = after.floors[i].stitched.maps.front();
                CHECK((tiles_of(map) == tiles_of(before.floors[i].stitched.maps.front())));
                CHECK(workings_of(map) == workings_of(before.floors[i].stitched.maps.front()));
            }
        }
    }
}

TEST_CASE("over 40 seeds and every curve, a kept floor's tiles stay and its fights follow the curve") {
    const KeptSmall small;
    const Design design = design_in(small.design);
    const GameData game_data = load_game_data(design);
    std::set<std::string> first_floors;
    std::map<std::string, double> harm;
    for (int seed = 1; seed <= 40; ++seed) {
        const Plan first = first_plan(design, Seed(seed));
        first_floors.insert(write_trace({first.segments[0].trace}));
        for (const auto& [curve, wanted] : {std::pair("flat", 0.4), {"low", 0.1}, {"high", 0.8}}) {
            const Plan plan = replan(design, first, 1, {.curve = curve}, Seed(seed));
            const FloorOrder order =
                export_order(design, game_data, {}, plan, 1, segment_of(design, plan, 1));
            const WiredFloor floor = plain_floor(design, game_data, order,
                                                 plain_wiring(design, game_data, {}, 1, false), Seed(seed));
            REQUIRE((tiles_of(floor.stitched.maps.front()) == tiles_of(small.before)));
            for (std::size_t node = 1; node < floor.rooms.size(); ++node) {
                CHECK(floor.rooms[node].planned == within(1e-9, wanted));
                harm[curve] += game_data.model.predict(floor.encounters[node], order.hero).damage /
                               design.full_damage / (40 * 3);
            }
        }
    }
    CHECK(first_floors.size() > 1);
    CHECK(harm["low"] == within(0.05, 0.1));
    CHECK(harm["flat"] == within(0.05, 0.4));
    CHECK(harm["high"] == within(0.1, 0.8));
}

TEST_CASE("a kept floor outlasts its grammar, its theme and the design's story") {
    const KeptSmall small;
    write_atomically(small.folder / "small.grammar", "terminal den: levels 0.05..1 step 0.05;");
    write_atomically(small.design, R"(grammar = "small.grammar"
theme = "snow"
curves.flat.formula = "0.4"
segment = [{ mission = "den" }, { mission = "vault Room", kept = "small_floor_2.tmx" }, { mission = "den" }]
)");
    const Design design = design_in(small.design);
    const GameData game_data = load_game_data(design);
    const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(9));
    const MapFile& map = dungeon.floors[1].stitched.maps.front();
    CHECK((tiles_of(map) == tiles_of(small.before)));
    CHECK(workings_of(map) == workings_of(small.before));
    const ModFiles files = exported_mod(design, game_data, dungeon, "mod");
    CHECK(mentions(files.at(map.npcs.at(0).file), "him=Turn back.\nhim=Or buy this.\n"));
    CHECK(mentions(files.at(map.tileset), "tileset_dungeon.txt"));
    CHECK(all_findings(small.design) == "");
}

TEST_CASE(
    "a story that was edited after its floor was kept gets a warning, and reaches the floor if the map lets "
    "it") {
    const KeptSmall small;
    replace_in_file(small.design, "Nobody came back.", "One came back.");
    CHECK(mentions(write_map(map_in(small.design, 2)), "msg=Dust & <ashes>.\nmsg=Nobody came back."));
    CHECK(mentions(all_findings(small.design), "has changed since floor 2 was kept"));
    const MapEditor editor(small.map);
    MapEditor::set(editor.map(), "own_story", "false");
    editor.save();
    CHECK(mentions(write_map(map_in(small.design, 2)), "msg=One came back."));
    CHECK(all_findings(small.design) == "");
}

TEST_CASE("a kept floor can become the first, the last, or one with a floor after it") {
    const TempFolder folder;
    const fs::path path = write_small_design(folder.path());
    keep_floor_of(path, 1);
    keep_floor_of(path, 3);
    write_atomically(path, R"(grammar = "small.grammar"
curves.flat.formula = "0.4"
segment = [{ kept = "small_floor_3.tmx" }, { kept = "small_floor_1.tmx" }]
)");
    const Dungeon dungeon = dungeon_in(path);
    CHECK(dungeon.floors[0].rooms[0].symbol == "start");
    CHECK(dungeon.floors[1].rooms[0].symbol == "checkpoint");
    const auto& first = dungeon.floors[0].stitched.maps.front().events;
    const auto& last = dungeon.floors[1].stitched.maps.front().events;
    CHECK(std::ranges::count(first, EventType::stairs, &MapEvent::type) == 1);
    CHECK(std::ranges::count(last, EventType::stairs, &MapEvent::type) == 0);
    // The run ends when the last fight is won, and not as it begins.
    const auto finish = std::ranges::find(last, EventType::finish, &MapEvent::type);
    REQUIRE(finish != last.end());
    CHECK(!finish->requires_status.empty());
}

TEST_CASE("a designer can repaint a kept floor, move its key's chest, and add a prop and an event") {
    const KeptSmall small;
    const Point old_cell = small.key_chest().area.corner();
    const Point chest = open_cell(small.before, small.room(0));
    const Point prop = open_cell(small.before, small.room(2));
    const MapEditor editor(small.map);
    editor.paint("background", small.room(1), 17);
    MapEditor::move(editor.object("Iron Key"), chest);
    editor.add("", prop, 162);
    MapEditor::set(editor.add("event", chest + Point{1, 0}), "msg", "Mine.");
    editor.save();

    CHECK(all_findings(small.design) == "");
    const MapFile map = map_in(small.design, 2, 5);
    CHECK(map.background[small.room(1).centre()] == 17);
    CHECK(map.object[chest] == small.before.object[old_cell]);
    CHECK(map.object[old_cell] != small.before.object[old_cell]);
    CHECK(std::pair(map.collision[chest], map.collision[old_cell]) == std::pair<Tile, Tile>(low, walkable));
    CHECK(std::pair(map.object[prop], map.collision[prop]) == std::pair<Tile, Tile>(162, low));
    const auto giver = std::ranges::find_if(map.events, [](const MapEvent& event) {
        return event.type == EventType::chest && std::ranges::count(event.reward_item, 9001) > 0;
    });
    REQUIRE(giver != map.events.end());
    CHECK(giver->hotspot.corner() == chest);
    CHECK(giver->mapmod.at(0).at == chest);
    CHECK(mentions(write_map(map), "msg=Mine."));
}

TEST_CASE("the tutorial's design opens, with its kept floor of format 1 as Tiled saved it") {
    const fs::path path = fs::path(TESTS_FOLDER) / "samples/kept_1/design.toml";
    // The sample was saved before its boss was calibrated.
    const std::string findings = all_findings(path);
    CHECK(mentions(findings, "has not met The Miller"));
    CHECK_MESSAGE(std::ranges::count(findings, '\n') == 1, findings);
    const Dungeon dungeon = dungeon_in(path, 77);
    const MapFile& map = dungeon.floors.at(0).stitched.maps.front();
    CHECK(map.collision.bounds() == Rect{0, 0, 67, 51});
    for (const Point barrel : {Point{8, 16}, {8, 17}, {8, 18}})
        CHECK(std::pair(map.object[barrel], map.collision[barrel]) == std::pair<Tile, Tile>(162, low));
    CHECK(map.object[Point{16, 14}] == 147);
    CHECK(dungeon.floors.at(1).rooms.back().planned == 0.75);
    const std::vector<RoomFacts>& lair = dungeon.floors.at(3).rooms;
    CHECK(std::ranges::count(lair.at(lair.size() - 2).enemies, "The Miller", &FoeFacts::name) == 3);
}

TEST_CASE("no enemy stands under a prop or in a pocket that a designer drew") {
    const KeptSmall small;
    const std::vector<Point>& spawns = small.kept->floor.rooms[2].spawns;
    const MapEditor editor(small.map);
    editor.add("", spawns[0], 162);
    for (const Side side : all_sides) editor.add("", spawns[1] + step(side), 162);
    editor.save();
    const std::vector<Point> left = design_in(small.design).segments[1].kept->floor.rooms[2].spawns;
    CHECK(std::ranges::count(left, spawns[0]) + std::ranges::count(left, spawns[1]) == 0);
    CHECK(left.size() > spawns.size() / 2);
    // The pocket touches the floor at its corners, where a hero could slip in.
    CHECK(map_in(small.design, 2).collision[spawns[1]] == low);
}

TEST_CASE("check names the cell at fault in an edited floor") {
    const KeptSmall small;
    const Fixture& gate = small.gate();
    const Rect across = gate.area.moved(step(gate.facing) * 2);
    const int locked_room = small.kept->segment.links[gate.link].to;
    const Point behind = open_cell(small.before, small.room(locked_room));
    const std::string text = read_text(small.map);
    const auto after = [&](const std::function<void(const MapEditor&)>& edit) {
        write_atomically(small.map, text);
        const MapEditor editor(small.map);
        edit(editor);
        editor.save();
        return all_findings(small.design);
    };
    const auto names = [&](const std::string& found, const std::string& words, const Rect& cells) {
        bool names_cell = false;
        for_each_cell(cells,
                      [&](Point p) { names_cell |= mentions(found, fmt::format("at {},{}", p.x, p.y)); });
        CAPTURE(found);
        CHECK(mentions(found, "small_floor_2.tmx"));
        CHECK(mentions(found, words));
        CHECK(names_cell);
    };
    const auto cell = [](Point p) { return Rect{p.x, p.y, 1, 1}; };

    names(after([&](const MapEditor& map) { map.paint("collision", across, low); }), "is blocked", across);
    CHECK(all_findings(small.map) == all_findings(small.design));
    names(after([&](const MapEditor& map) { MapEditor::move(map.object("Iron Key"), behind); }), "Iron Key",
          gate.area.grown(1));
    names(after([&](const MapEditor& map) {
              map.object("Iron Key").parent().remove_child(map.object("Iron Key"));
          }),
          "Iron Key", gate.area.grown(1));
    names(after([&](const MapEditor& map) {
              for_each_cell(
                  across, [&](Point p) { MapEditor::set(map.add("npc", p), "filename", "npcs/abasi.txt"); });
          }),
          "is blocked", across);
    names(after([&](const MapEditor& map) { MapEditor::move(map.object("Iron Key"), across.corner()); }),
          "is in no room", across);
    names(after([&](const MapEditor& map) { map.paint("collision", small.key_chest().area, wall); }),
          "is taken", small.key_chest().area);
    names(after([&](const MapEditor& map) { map.paint("collision", cell(behind), 17); }), "other art",
          cell(behind));
    names(after([&](const MapEditor& map) { map.paint("object", cell(behind), 1999); }), "draws nothing",
          cell(behind));
    names(after([&](const MapEditor& map) { map.paint("collision", gate.area.grown(1), walkable); }),
          "walk round the locked gate", gate.area);
    names(after([&](const MapEditor& map) { MapEditor::set(map.object("Iron Key"), "fixture", "chets"); }),
          "no fixture \"chets\"", small.key_chest().area);
    names(after([&](const MapEditor& map) { MapEditor::set(map.object("vault"), "levels", "0.2, high"); }),
          "\"high\" in `levels`", small.room(1));
    CHECK(mentions(after([&](const MapEditor& map) { MapEditor::set(map.map(), "kept_floor", "2"); }),
                   "has format 2"));
}

TEST_CASE("a kept floor that cannot follow its curve gets a warning at its line") {
    const KeptSmall small;
    const MapEditor editor(small.map);
    MapEditor::set(editor.object("vault"), "levels", "0.1, 0.4");
    editor.save();
    const std::string found = all_findings(small.design);
    CHECK(mentions(found, "small.toml:14: the kept floor 2 misses the curve \"high\" by 0.13"));
    CHECK(!mentions(found, "\"flat\""));
}

TEST_CASE("the theme paints a kept floor whose tileset the game lacks") {
    const KeptSmall small;
    replace_in_file(small.map, "tileset_dungeon.txt", "tileset_gone.txt");
    CHECK(mentions(all_findings(small.design), "the game has no tilesetdefs/tileset_gone.txt"));
    const MapFile map = map_in(small.design, 2);
    CHECK(map.tileset == small.before.tileset);
    CHECK(workings_of(map).size() == workings_of(small.before).size());
    for_each_cell(small.before.collision.bounds(), [&](Point p) {
        REQUIRE((map.collision[p] == walkable) == (small.before.collision[p] == walkable));
    });
}

TEST_CASE("a stored copy of the design has its kept floor, and so has every floor of an adaptive export") {
    const KeptSmall small;
    write_atomically(small.design, read_text(small.design) +
                                       "[[rule]]\nreason = 'Ow'\nwhen = 'deaths > 0'\ncurve = 'low'\n");
    Sources sources;
    load_design({small.design.generic_string()}, sources);
    fs::remove(small.map);
    Sources stored(sources.snapshot());
    const Design design = load_design({small.design.generic_string()}, stored);
    const GameData game_data = load_game_data(design);
    const SteeredMod mod = steered_mod(design, game_data, "mod", Seed(7), true);
    std::set<double> difficulties;
    for (const StockFloor& floor : mod.stock->floors()) {
        if (floor.index != 1) continue;
        CHECK((tiles_of(floor.built.stitched.maps.front()) == tiles_of(small.before)));
        CHECK(mod.files.contains(floor.built.stitched.maps.front().tileset));
        difficulties.insert(floor.built.rooms[1].planned);
    }
    CHECK(difficulties == std::set{0.1, 0.4, 0.8});
}

TEST_CASE("fixing a floor with the trace that it has changes no floor") {
    const TempFolder folder;
    const fs::path cases = copy_of_case(folder, "fix_changes_floor");
    for (const int floor : {1, 2})
        CHECK(write_map(map_in(cases / "after.toml", floor, 3)) ==
              write_map(map_in(cases / "before.toml", floor, 3)));
    for (int seed = 1; seed <= 40; ++seed) {
        Design design = design_in(cases / "before.toml");
        const Trace free = first_plan(design, Seed(seed)).trace();
        for (const int floor : {seed % 2, 1 - seed % 2}) {
            design.segments[floor].trace = free[floor];
            CHECK(first_plan(design, Seed(seed)).trace() == free);
        }
    }
}

TEST_CASE("an edit of the curve's far end leaves a kept floor as it was") {
    const TempFolder folder;
    const fs::path path = copy_of_case(folder, "curve_point_changes_floor") / "before.toml";
    const MapFile before = map_in(path, 1);
    REQUIRE((tiles_of(map_in(folder / "after.toml", 1)) != tiles_of(before)));
    keep_floor_of(path, 1);
    replace_in_file(path, "[1, 0.4]", "[1, 0.6]");
    const Dungeon after = dungeon_in(path);
    CHECK((tiles_of(after.floors[0].stitched.maps.front()) == tiles_of(before)));
    CHECK(after.plan.difficulties().front() == 0.4);
    CHECK(after.plan.difficulties().back() == 0.6);
}

TEST_CASE("check and generate say by how much a fixed floor misses its curve") {
    const fs::path path = fs::path(TESTS_FOLDER) / "floor/cases/fixed_floor/design.toml";
    constexpr const char* warning = "design.toml:9: the fixed floor 1 misses the curve \"hard\" by 0.80";
    CHECK(mentions(all_findings(path), warning));
    CHECK(mentions(dungeon_in(path).warnings.at(0), warning));
}

TEST_CASE("a kept floor with a reading room leaves the other floors' books in reach") {
    const TempFolder folder;
    const fs::path path = folder / "mine.toml";
    write_atomically(path, Sources().load("design", "descent", {}).text);
    keep_floor_of(path, 2, Seed(9));
    REQUIRE(mentions(read_text(folder / "mine_floor_2.tmx"), "reading_room"));
    for (const std::string& warning : dungeon_in(path, 9).warnings)
        CHECK_FALSE(mentions(warning, "the book"));
}
