// `check` and `generate` on graphs, rooms and the files beside them.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/install.hpp"
#include "base/text.hpp"
#include "check/check.hpp"
#include "curve/curve_file.hpp"
#include "export/plain_export.hpp"
#include "floor/imported.hpp"
#include "support/stock_data.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

fs::path reader_case(const std::string& name) {
    return fs::path(TESTS_FOLDER "/floor/cases") / name;
}

std::string all_said(const Findings& findings) {
    std::string text;
    for (const auto* list : {&findings.faults, &findings.warnings}) {
        for (const Fault& fault : *list) text += fault.text() + "\n";
    }
    return text;
}

Dungeon graph_dungeon(const fs::path& graph, Seed seed = Seed(1), bool map_per_room = false) {
    static const Design design = shipped_design();
    return build_dungeon(design, stock_data(), {"dungeon", map_per_room, graph}, seed);
}

const RoomFacts& room_named(const WiredFloor& floor, std::string_view name) {
    return floor.rooms.at(std::ranges::find(floor.segment.nodes, name, &Node::name) -
                          floor.segment.nodes.begin());
}

/// The case's room, as the one task of a design.
struct RoomCase {
    explicit RoomCase(const std::string& name) {
        fs::copy(reader_case(name), folder.path());
        for (const char* file : {"design.toml", "g.grammar"}) fs::copy(reader_case(file), folder / file);
        const Dungeon dungeon =
            build_dungeon(shipped_design({folder / "design.toml"}), stock_data(), {}, Seed(1));
        warnings = fmt::to_string(fmt::join(dungeon.warnings, "\n"));
        map = dungeon.floors.at(0).stitched.maps.at(0);
        const RoomFacts& room = dungeon.floors[0].rooms.at(1);
        area = {room.x, room.y, room.w, room.h};
    }

    std::vector<Point> traps() const {
        std::set<Point> cells;
        for (const MapEvent& event : map.events) {
            if (event.type == EventType::trap) cells.insert(event.location.corner() - area.corner());
        }
        return {cells.begin(), cells.end()};
    }

    TempFolder folder;
    std::string warnings;
    MapFile map;
    Rect area;
};

/// Of 10 by 10 cells, with blocks of rock and pit, and markers wherever they fall.
std::string any_room_text(Random& random) {
    Grid<int> cells(10, 10);
    for (int blocks = random.below(4); blocks > 0; --blocks) {
        const Rect block = {random.between(-2, 8), random.between(-2, 8), random.between(1, 6),
                            random.between(1, 6)};
        cells.fill(block, random.chance(0.8) ? 1 : 2);
    }
    std::string text =
        "<map orientation='isometric' width='10' height='10' tilewidth='64' tileheight='32'>"
        "<layer name='collision'><data encoding='csv'>";
    for_each_cell(cells.bounds(), [&](Point p) { text += fmt::format("{},", cells[p]); });
    text += "</data></layer><objectgroup>";
    const auto add = [&](const char* type, Point size, int rotation) {
        text += fmt::format("<object type='{}' x='{}' y='{}' width='{}' height='{}' rotation='{}'/>\n", type,
                            32 * random.below(10), 32 * random.below(10), 32 * size.x, 32 * size.y, rotation);
    };
    for (int door = 0; door < 14; ++door) add("door", door % 2 == 0 ? Point{2, 1} : Point{1, 3}, 0);
    add("chest", {1, 1}, 0);
    for (const char* type : {"trap", "spawn"}) add(type, {random.between(1, 5), 2}, 45 * random.below(8));
    return text + "</objectgroup></map>";
}

std::string any_graph_text(Random& random) {
    static const std::vector<std::string> on_nodes = {
        "boss=yes",    "treasure=1",          "gauntlet=true",     "room=\"room.tmx\"", "room=\"room.tmx\"",
        "room=island", "room=\"gone.tmx\"",   "foes=goblin",       "foes=gobln",        "with=spring",
        "with=sprign", "form=Maze",           "hazards=1",         "difficulty=0",      "difficulty=1",
        "gives=Red",   "gives=\"lever:w\"",   "gives=\"relic:r\"", "role=checkpoint",   "role=end",
        "role=start",  "gives=\"cleared:c\"", "style=invis",       "color=red",         "color=blue"};
    static const std::vector<std::string> on_edges = {
        "needs=Red",   "needs=w",     "needs=\"r, c\"", "kind=one_way", "barred=back",
        "secret=true", "secret=true", "dir=back",       "dir=both",     "style=invis",
        "label=l",     "color=red",   "color=blue",     "weight=2"};
    const int nodes = random.between(1, 6);
    std::string text = "digraph {\n";
    for (int node = 0; node < nodes; ++node) {
        text += fmt::format("n{} [{}]", node, random.pick(on_nodes));
        text += fmt::format("[{}]\n", random.pick(on_nodes));
        for (int links = node == 0 ? 0 : random.between(1, 2); links > 0; --links) {
            const int from = random.below(node);
            text += fmt::format("n{} -> n{} [{}]\n", from, node, random.pick(on_edges));
        }
    }
    return text + "}\n";
}

}  // namespace

TEST_CASE("check refuses a graph's unknown foes, fixture or room as generate does") {
    const Findings findings = check_path(reader_case("dot_unknown_foes_crash/plan.dot"));
    CHECK(findings.unreadable);
    CHECK(mentions(all_said(findings), "plan.dot:1: node den: "));
    CHECK(mentions(all_said(findings), "did you mean \"goblin\""));
    const TempFolder folder;
    for (const auto& [attribute, words] : {std::pair{"room=\"gone.tmx\"", "gone.tmx\" does not exist"},
                                           {"room=baracks", "did you mean \"barracks\""},
                                           {"with=sprign", "did you mean \"spring\""}}) {
        write_atomically(folder / "p.dot", fmt::format("digraph {{ start -> goal\nstart [{}] }}", attribute));
        const std::string error = error_of([&] { graph_dungeon(folder / "p.dot"); });
        CHECK((mentions(error, "p.dot:2: ") && mentions(error, words)));
        CHECK(all_said(check_path(folder / "p.dot")) == error + "\n");
    }
}

TEST_CASE("a graph's rooms, last boss and locks are built as it is drawn") {
    const Dungeon rooms = graph_dungeon(reader_case("dot_room_not_loaded/plan.dot"));
    CHECK(rooms.warnings.empty());
    const RoomFacts& barracks = room_named(rooms.floors.at(0), "a");
    const RoomFacts& own = room_named(rooms.floors.at(0), "b");
    CHECK((barracks.w == 16 && barracks.h == 14 && own.w == 10 && own.h == 10));

    const WiredFloor lair = graph_dungeon(reader_case("dot_last_boss_lost/plan.dot")).floors.at(0);
    std::set<std::string> bosses;  // A boss has an entry for each phase.
    for (const FoeFacts& foe : room_named(lair, "lair").enemies) {
        if (foe.boss) bosses.insert(foe.name);
    }
    CHECK(bosses.size() == 1);
    CHECK((room_named(lair, "lair").chests == 1 && room_named(lair, "lair").planned == 0.9));
    CHECK(lair.rooms.back().symbol == "end");

    CHECK(graph_dungeon(reader_case("dot_invisible_edge/plan.dot")).floors.at(0).segment.links.size() == 3);
    const std::string typos = all_said(check_path(reader_case("dot_attribute_typo/plan.dot")));
    CHECK((mentions(typos, "did you mean \"needs\"") && mentions(typos, "did you mean \"difficulty\"")));
}

TEST_CASE("under a curve over time, a graph's rooms stand at the middle of their seconds") {
    const TempFolder folder;
    write_atomically(folder / "c.toml", "formula = \"x\"\nover = \"time\"\n");
    write_atomically(folder / "p.dot", "digraph { start -> a -> b -> c -> goal; c [seconds=100] }");
    const Design design = shipped_design({.curve = folder / "c.toml"});
    const Dungeon dungeon = build_dungeon(design, stock_data(), {.mission = folder / "p.dot"}, Seed(1));
    // The middles are at 10, 30 and 90 seconds.
    CHECK(room_named(dungeon.floors.at(0), "b").planned == within(1e-6, 0.25));
}

TEST_CASE("foes that the curve leaves no place for are reported") {
    const TempFolder folder;
    write_atomically(folder / "c.toml", "formula = \"x\"\n");
    const SourceFile graph = {"p.dot",
                              "digraph { start -> a -> b -> goal; a [foes=goblin]; b [foes=goblin] }"};
    const Imported imported = import_graph(shipped_design({.curve = folder / "c.toml"}), stock_data(), graph);
    REQUIRE(imported.design.warnings.size() == 1);
    CHECK(mentions(imported.design.warnings[0].cause, "node a lies where the curve is 0"));
}

TEST_CASE("a room is built as Tiled draws it") {
    const RoomCase doors("tmx_template_door");
    CHECK((doors.warnings.empty() && doors.area.w == 10));
    CHECK(RoomCase("tmx_rotated_object").traps() == std::vector<Point>{{1, 2}, {2, 2}, {3, 2}});
    const RoomCase art("tmx_first_id_in_tsx");
    CHECK(art.map.background[art.area.centre()] == 32);
    CHECK(mentions(RoomCase("tmx_trap_dropped").warnings,
                   "the trap at 4,6 is not used, as the hero has no way round"));

    const RoomCase inner("tmx_door_on_inner_edge");
    CHECK(inner.warnings == "");
    for_each_cell({5, 0, 5, 5}, [&](Point p) {
        CHECK((inner.map.collision[p + inner.area.corner()] == walkable) == (p.x == 7 || p.x == 8));
    });
}

TEST_CASE("check names what is wrong with a room") {
    CHECK(
        mentions(all_said(check_path(reader_case("tmx_chest_blocks_message/room.tmx"))), "the chest at 4,6"));
    const Findings json = check_path(reader_case("tiled_json_message/room.tmj"));
    CHECK((json.kind == "room" && mentions(all_said(json), "the room has no collision layer")));
}

TEST_CASE("a trap that is lost to a door is reported") {
    const TempFolder folder;
    std::string room = read_text(reader_case("tmx_rotated_object/room.tmx"));
    room.insert(room.find("</objectgroup>"),
                "<object type='trap' x='144' y='16'/><object type='trap' x='144' y='304'/>");
    write_atomically(folder / "room.tmx", room);
    CHECK(mentions(all_said(check_path(folder / "room.tmx")), "loses 1 of its 5 trap spots"));
}

TEST_CASE("a chest before a niche is built") {
    const TempFolder folder;
    write_atomically(folder / "p.dot", "digraph { start -> a -> goal; a [room=island] }");
    CHECK(room_named(graph_dungeon(folder / "p.dot").floors.at(0), "a").chests == 1);
}

TEST_CASE("a design or a curve in a legacy code page is read, with a warning") {
    const Design design = shipped_design({reader_case("cp1251_title/design.toml")});
    CHECK(design.title == "Склеп забытого короля");
    CHECK(mentions(design.warnings.at(0).text(), "design.toml:1: the file's encoding"));
    Sources sources;
    const Target target = read_target(sources.load("curve", reader_case("cp932_curve/c.csv"), {}), sources);
    CHECK(target.difficulty.at(0.25) == within(1e-9, 0.5));
    CHECK(mentions(all_said(check_path(reader_case("cp932_curve/c.csv"))), "CP932"));
}

TEST_CASE("check on a grammar alone allows for what a design names") {
    const TempFolder folder;
    fs::copy(share_folder() / "data/starter/rooms.grammar", folder / "rooms.grammar");
    CHECK(all_said(check_path(folder / "rooms.grammar")) == "");
    write_atomically(folder / "g.grammar", "terminal a: levels 0.5;\nterminal b: levels 0.5;\nFloor = a;\n");
    CHECK(mentions(all_said(check_path(folder / "g.grammar")), "the terminal \"b\""));
    write_atomically(
        folder / "d.toml",
        "grammar = \"g.grammar\"\ncurves.c = \"gentle\"\nsegment = [{ mission = \"Floor b\" }]\n");
    CHECK(all_said(check_path(folder / "g.grammar")) == "");
}

TEST_CASE("check on a packs file alone knows the game's enemies") {
    const TempFolder folder;
    write_atomically(folder / "p.toml", "[boss.gobln]\ntitle = \"The King\"\n");
    const Findings findings = check_path(folder / "p.toml");
    CHECK(findings.unreadable);
    CHECK_MESSAGE(mentions(all_said(findings), "did you mean \"goblin\""), all_said(findings));
}

TEST_CASE("a graph with a drawn room builds if and only if it passes check, and then its mod passes") {
    int built = 0;
    const int cases = sweep(8);
    for (int seed = 0; seed < cases; ++seed) {
        Random random{Seed(seed)};
        const TempFolder folder;
        const std::string room = any_room_text(random);
        const std::string graph = any_graph_text(random);
        INFO("seed ", seed, "\n", graph, room);
        write_atomically(folder / "room.tmx", room);
        write_atomically(folder / "any.dot", graph);
        write_atomically(folder / "room.dot", "graph { start -- a -- goal; a -- b; a [room=\"room.tmx\"] }");
        for (const auto& [checked, graph_file] :
             {std::pair("any.dot", "any.dot"), std::pair("room.tmx", "room.dot")}) {
            const Findings findings = check_path(folder / checked);
            Dungeon dungeon;
            const std::string error = error_of([&, file = graph_file] {
                dungeon = graph_dungeon(folder / file, Seed(seed), seed % 4 == 3);
            });
            REQUIRE(error == (findings.faults.empty() ? "" : findings.faults.front().text()));
            if (!error.empty()) continue;
            static const Design design = shipped_design();
            write_mod(folder / "mod", exported_mod(design, stock_data(), dungeon, "dungeon"));
            CHECK(all_said(check_path(folder / "mod")) == "");
            ++built;
        }
    }
    CHECK(built > cases / 2);
    CHECK(built < 2 * cases);
}

TEST_CASE("a file that was picked in Tiled is named from its mod") {
    const fs::path folder = reader_case("tmx_file_property_message");
    CHECK(all_said(check_path(folder / "room.tmx")) == "");
    const Design design = shipped_design({folder / "design.toml"});
    CHECK(design.rooms.at("room.tmx").objects.at(0).keys.at(0).value == "npcs/hermit.txt");
}

TEST_CASE("an invincible enemy in the only passage is left out, and check names it") {
    const fs::path design = reader_case("tmx_invincible_in_passage") / "design.toml";
    CHECK(mentions(all_said(check_path(design)), "room.tmx:18: the invincible enemy at 2,3 is not used"));
    CHECK(shipped_design({design}).rooms.at("room.tmx").objects.empty());
}

TEST_CASE("a translation with a wrong placeholder gets a warning, and is not exported") {
    const Design design = shipped_design({reader_case("po_bad_placeholder") / "design.toml"});
    const GameData game_data = load_game_data(design);
    const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(1));
    CHECK(mentions(fmt::to_string(fmt::join(dungeon.warnings, "\n")),
                   "data.de.po:2: the translation has \"{1}\", but this message has only {0}"));
    for (const auto& [path, text] : exported_mod(design, game_data, dungeon, "dungeon"))
        CHECK_FALSE_MESSAGE(mentions(text, "Rast bei"), path);
}

TEST_CASE("check tells a mod that somebody wrote from a generated one, even out of a zip") {
    const std::string said = all_said(check_path(reader_case("check_plain_mod") / "harbor_start"));
    CHECK(mentions(said, "not a generated mod"));
    CHECK(mentions(said, "a design's `mods`"));
    CHECK_FALSE(mentions(said, "perdition_harbor"));

    const TempFolder unzipped;
    const Dungeon dungeon = graph_dungeon(reader_case("dot_last_boss_lost") / "plan.dot");
    for (const auto& [path, text] : exported_mod(shipped_design(), stock_data(), dungeon, "dungeon"))
        write_atomically(unzipped / path, text);
    CHECK(all_said(check_path(unzipped.path())) == "");
    // A side dungeon has no saves of its own to tell it by, and may have its own description.
    Design described = shipped_design();
    described.description = "Mine.";
    write_atomically(unzipped / "settings.txt",
                     exported_mod(described, stock_data(), dungeon, "dungeon").at("settings.txt"));
    fs::remove(unzipped / "engine/misc.txt");
    CHECK_FALSE(mentions(all_said(check_path(unzipped.path())), "not a generated mod"));
}
