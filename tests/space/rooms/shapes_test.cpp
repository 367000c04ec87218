#include <set>

#include "space/audit.hpp"
#include "space/rooms/shape_rules.hpp"
#include "space/samples.hpp"
#include "support/support.hpp"

namespace crescendo::test {
namespace {

ShapeGrammar shapes_from(const std::string& text) {
    return read_shapes({"my.shapes", text});
}

/// What the rules make of 7 by 5 cells, with a prop as its first letter and a space after each row.
std::string grown(const std::string& steps, Side facing = Side::south, double natural = 0, int seed = 1) {
    const ShapeGrammar grammar = shapes_from("room Room 7 7\n" + steps);
    const space::Shape shape =
        space::grow_shape(*grammar.rules, {0, {7, 5}, facing, natural}, Seed(seed)).value();
    std::string text;
    for_each_cell(shape.cells.bounds(), [&](Point p) {
        text += "#.:~"[static_cast<int>(shape.cells[p])];
        for (const Prop& prop : shape.props) {
            if (prop.area.contains(p)) text.back() = prop.name.front();
        }
        if (p.x == 6 && p.y < 4) text += ' ';
    });
    return text;
}

std::string fault_in_shapes(const std::string& text) {
    return error_of([&] { shapes_from(text); });
}

}  // namespace

TEST_CASE("each step works on the part of its plot that it names") {
    CHECK_EQ(grown("Room = corners 2 1 { rock }"), "##...## ....... ....... ....... ##...##");
    CHECK_EQ(grown("Room = inset 2 1 { pit }"), "....... ..~~~.. ..~~~.. ..~~~.. .......");
    CHECK_EQ(grown("Room = back 1 { rock } front 2 { pit }"), "####### ....... ....... ~~~~~~~ ~~~~~~~");
    CHECK_EQ(grown("Room = sides 1 { row 1 1 { prop statue } }"), "s.....s ....... s.....s ....... s.....s");
    CHECK_EQ(grown("Room = walls 1 { middle 1 { paving } }"), "...:... ....... :.....: ....... ...:...");
    CHECK_EQ(grown("Room = middle 99 1 { across 1 * 2 { rock | | pit } }"),
             "....... ....... #....~~ ....... .......");
    CHECK_EQ(grown("Room = turn { along 2 * { rock | } }"), "##..... ##..... ##..... ##..... ##.....");
    CHECK_EQ(grown("Room = about { back 1 { pit } }"), "....... ....... ....... ....... ~~~~~~~");
    CHECK_EQ(grown("Room = back 1 { rock }", Side::west), "......# ......# ......# ......# ......#");
}

TEST_CASE("a rule may call itself on a smaller plot") {
    CHECK_EQ(grown("Room = along 1 * { rock | across * 2 { Room | } }"),
             "####### #####.. ###.... #...... .......");
    CHECK_EQ(grown("Room least 3 3 = walls 1 { paving } inset 2 { Room }\nRoom most 9 2 = pit"),
             "::::::: :.....: :.~~~.: :.....: :::::::");
}

TEST_CASE("the two sides of a room are alike unless the rules vary them") {
    const std::string rules = "\nPart = rock\nPart = pit";
    int unlike = 0;
    for (int seed = 0; seed < 20; ++seed) {
        const std::string alike = grown("Room = sides 1 { Part }" + rules, Side::south, 0, seed);
        CHECK_EQ(alike.front(), alike.back());
        const std::string varied = grown("Room = sides 1 { vary { Part } }" + rules, Side::south, 0, seed);
        unlike += varied.front() != varied.back() ? 1 : 0;
    }
    CHECK_GT(unlike, 3);
}

TEST_CASE("weights move from the built to the natural in a straight line") {
    for (const double natural : {0.0, 0.25, 1.0}) {
        int caves = 0;
        for (int seed = 0; seed < 400; ++seed) {
            const std::string rules = "Room weight 1..0 = paving\nRoom weight 0..1 = rock";
            caves += grown(rules, Side::south, natural, seed).front() == '#' ? 1 : 0;
        }
        CHECK_LE(std::abs(caves - 400 * natural), natural == 0.25 ? 30 : 0);
    }
}

TEST_CASE("the shipped rooms grow rockier step by step") {
    double before = 0;
    for (const double natural : {0.0, 0.5, 1.0}) {
        const Floor floor =
            audited(plain_segment(ring_of(60)), standard_style(natural, natural)).floors.front();
        double rock = 0;
        for (const FloorRoom& room : floor.rooms) {
            rock +=
                count_cells(floor, room.area, Cell::rock) / static_cast<double>(room.area.w * room.area.h);
        }
        CHECK_GT(rock, 1.1 * before);
        before = rock;
    }
}

TEST_CASE("rooms between the first and the last are blended") {
    const Floor floor = audited(plain_segment(ring_of(5)), standard_style(0.2, 1)).floors.front();
    for (const FloorRoom& room : floor.rooms) CHECK_EQ(room.natural, doctest::Approx(0.2 + 0.2 * room.node));
}

TEST_CASE("the shipped grammar has its rooms and uses every prop that the themes draw") {
    const std::vector<std::string> symbols = {
        "Room", "Rest",   "Hall",    "Crypt", "Library", "Arena",    "Treasury",  "Shrine", "Chasm",
        "Maze", "Closet", "Gallery", "Cross", "Rotunda", "Cloister", "GreatHall", "Cavern", "Varied"};
    CHECK(standard_style().shapes.symbols() == symbols);
    Segment segment = plain_segment(ring_of(100));
    for (int node = 1; node < 100; ++node)
        set_terminal(segment, node, {.shape = symbols[node % symbols.size()]});
    const Layout layout = audited(segment, standard_style(0, 0.6));
    std::set<std::string> names;
    for (const Prop& prop : layout.floors.front().props) {
        names.insert(prop.name);
        CHECK_EQ(prop.area.w * prop.area.h, prop.name == "tomb" || prop.name == "bed" ? 2 : 1);
    }
    CHECK(names == std::set<std::string>{"statue", "brazier", "column", "barrel", "crate", "bench", "altar",
                                         "throne", "lectern", "rubble", "tomb", "bed"});
}

TEST_CASE("no grammar can wall a room up") {
    for (const std::string steps :
         {"rock", "pit", "row 1 0 { turn { row 1 0 { prop crate } } }",
          "row 1 0 { turn { row 1 0 { vary { Any } } } }", "row 2 0 { turn { row 2 0 { vary { Any } } } }",
          "inset 2 { walls 2 { pit } }"}) {
        CAPTURE(steps);
        FloorStyle style = standard_style();
        style.shapes = shapes_from("room Room 7-20 7-20\nRoom = " + steps +
                                   "\nAny = rock\nAny = pit\nAny = prize\nAny = prop crate\nAny weight 2 =");
        for (int seed = 0; seed < sweep(100) / 20; ++seed) {
            Random random{Seed(seed)};
            audited(rich_segment(random_graph(8, 4, random), random), style, seed);
        }
    }
}

TEST_CASE("a chest goes where the rules made a place for it") {
    Segment segment = plain_segment({{0, 1}, {0, 2}});
    set_terminal(segment, 1, {.treasure = true});
    FloorStyle style = standard_style();
    style.shapes = shapes_from("room Room 11 11\nRoom = middle 1 { prize }");
    const Floor floor = audited(segment, style).floors.front();
    const auto chest = std::ranges::find(floor.fixtures, "chest", &Fixture::name);
    CHECK(chest->area.corner() == floor.rooms[1].area.centre());
}

TEST_CASE("an unknown shape gets a warning with a suggestion") {
    Segment segment = plain_segment({{0, 1}});
    set_terminal(segment, 1, {.shape = "Cript"});
    const Layout layout = audited(segment, standard_style());
    REQUIRE_EQ(layout.warnings.size(), 1);
    CHECK(mentions(layout.warnings.front(), "did you mean \"Crypt\""));
}

TEST_CASE("a fault in a shape grammar is named with its line") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"Room = corner 2 { rock }", "my.shapes:2: \"corner\" is not a step; did you mean \"corners\""},
        {"Room = Nav\nNave = pit", "my.shapes:2: Nav has no rule; did you mean \"Nave\""},
        {"Room = Room", "my.shapes:1: the rules of room Room never end"},
        {"Room = inset 1 { Room Room Room Room Room Room Room Room Room Room }", "never end"},
        {"Room = inset 1 { rock\nNave = pit", "my.shapes:2: the line ends where \"}\" should follow"},
        {"Room = rock }", "my.shapes:2: \"}\" is not expected here"},
        {"Room = across 1 * { rock }", "\"across\" has 1 parts"},
        {"Room = back { rock }", "\"back\" has 0 sizes"},
        {"Room = back 3-2 { rock }", "\"2\" is not a whole number from 3"},
        {"Room weight 0 = rock", "\"0\" is not a weight"},
        {"Room wieght 2 = rock", "did you mean \"weight\""},
        {"Room = prop }", "the prop has no name"},
        {"hall = rock", "\"hall\" is not a symbol"},
        {"room Hall 3 9", "my.shapes:2: \"3\" is not a whole number from 7 to 40"},
        {"room Room 9 9", "has a size already"},
        {"format 2", "format"},
    };
    for (const auto& [text, message] : cases) {
        const std::string fault = fault_in_shapes("room Room 15 15\n" + text);
        CAPTURE(fault);
        CHECK(mentions(fault, message));
    }
    CHECK(mentions(fault_in_shapes(""), "there is no room named Room"));
    std::string deep = "Room =";
    for (int i = 0; i < 5000; ++i) deep += " turn {";
    CHECK(mentions(fault_in_shapes(deep), "braces nest"));
}

}  // namespace crescendo::test
