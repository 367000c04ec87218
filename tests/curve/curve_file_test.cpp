#include "curve/curve_file.hpp"

#include <cmath>
#include <numbers>

#include "support/support.hpp"

using namespace crescendo;
using doctest::Approx;

namespace {

Target target_of(const std::string& name, const std::string& text) {
    Sources sources;
    return read_target(SourceFile{name, text}, sources);
}

void check_refused(const std::string& name, const std::string& text, const std::string& part) {
    const std::string message = test::error_of([&] { target_of(name, text); });
    CHECK_MESSAGE(test::mentions(message, part), text, " gave: ", message);
}

}  // namespace

TEST_CASE("points are joined by lines and held flat past the ends") {
    const Curve curve = target_of("c.toml", "points = [[0.8, 1], [0.2, 0.4]]").difficulty;
    CHECK(curve.at(0) == 0.4);
    CHECK(curve.at(0.5) == Approx(0.7));
    CHECK(curve.at(1) == 1);
    CHECK(curve.shifted(0.2).at(0.5) == Approx(0.9));
    CHECK(curve.shifted(0.2).at(0.9) == 1);
}

TEST_CASE("a spline is the natural cubic, clamped where it overshoots") {
    // On its first half this spline is 3x - 4x^3.
    const std::string spline = "interpolation = 'spline'\n";
    CHECK(target_of("c.toml", spline + "points = [[0, 0], [0.5, 1], [1, 0]]").difficulty.at(0.25) ==
          Approx(0.6875));
    CHECK(target_of("c.toml", spline + "points = [[0, 0], [0.3, 1], [0.7, 1], [1, 0]]").difficulty.at(0.5) ==
          1);
}

TEST_CASE("every shipped curve loads, and the formulas give their values") {
    Sources sources;
    const auto shipped = [&](const std::string& name) {
        return read_target(sources.load("curve", name, {}), sources).difficulty;
    };
    for (const std::string& name : shipped_names("curve")) CHECK(shipped(name).at(0.6) > 0);
    CHECK(shipped("gaussian").at(0.41) == Approx(0.05 + 0.9 * std::exp(-0.5)));
    CHECK(shipped("sigmoid").at(0.7) == Approx(0.5));
    CHECK(shipped("inverse_sin").at(0.25) == Approx(0.2 + 0.7 / 3));
    CHECK(shipped("two_sin").at(0.125) == Approx(0.5 + 0.25 / std::numbers::sqrt2));
}

TEST_CASE("a curve may have more dimensions and run over time") {
    const Target target = target_of("c.toml", "formula = 'x'\nover = 'time'\n[hazards]\nformula = '1 - x'");
    CHECK(target.over == Axis::time);
    CHECK(target.hazards->at(0.25) == Approx(0.75));
    CHECK(!target.navigation);
    CHECK(target_of("c.csv", "x,navigation,combat\n0,0.5,0\n1,0.7,1").navigation->at(0.5) == Approx(0.6));
}

TEST_CASE("a faulty curve file is refused with its cause") {
    check_refused("c.toml", "formula = '2*x'", "outside 0 to 1");
    check_refused("c.toml", "formula = '0*1/x/x + sqrt(x - 1)'", "no value");
    check_refused("c.toml", "formula = '0,5*x'", "comma");
    check_refused("c.toml", "\nformula = '2x +'", "c.toml:2: the formula cannot be read");
    check_refused("c.toml", "ponts = []", "did you mean \"points\"");
    check_refused("c.toml", "points = [[0, 0.5]]", "two points");
    check_refused("c.toml", "points = [[0, 0.5], [1, 1.5]]", "from 0 to 1");
    check_refused("c.toml", "points = [0, 1]", "not a pair");
    check_refused("c.toml", "format = 2\nformula = 'x'", "format 2");
    check_refused("c.toml", "", "no curve");
}

TEST_CASE("tables as spreadsheets save them give the clean file's curve") {
    for (const std::string text : {
             "x,difficulty\n0,0.2\n0.5,0.9\n1,0.4\n",
             "x\tdifficulty\n0\t0.2\n0.5\t0.9\n1\t0.4",
             "sep=;\nx;difficulty\n0,0;0,2\n0,5;0,9\n1,0;0,4\n",
             "\"x\",\"difficulty\"\n\"0\",\"0,2\"\n\"0,5\",\"0,9\"\n\"1\",\"0,4\"\n",
             "Progress,Difficulty\n0%,20%\n50%,90%\n100%,40%\n",
             "Fortschritt;Schwierigkeit\n0\u00A0%;20\u00A0%\n50\u00A0%;90\u00A0%\n100\u00A0%;40\u00A0%\n",
             "progress (%),difficulty (%)\n0,20\n50,90\n100,40\n",
             "Difficulty of the crypt,,\n,,\nx,difficulty,\n0,0.2,\n,,\n\n0.5,0.9,\n1,0.4,\n,,\n",
             "Difficulty curve\n0,0.2\n0.5,0.9\n1,0.4\n",
             "Draft,2\nx,difficulty\n0,0.2\n0.5,0.9\n1,0.4\n",
             "0.2,0\n0.9,0.5\n0.4,1\n",
             "0  0.2\n0.5  0.9\n1  0.4\n",
             "difficulty,x\n0.4,1\n0.2,0\n0.9,0.5\n",
             "room,notes,difficulty,x\n7,\"calm, \"\"dry\"\"\nhall\",0.2,0\n8,,0.9,0.5\n12,boss,0.4,1\n",
             "Time (min),Target difficulty\n0,0.2\n15,0.9\n30,0.4\n",
             "time,difficulty\n0:00,0.2\n0:45,0.9\n1:30,0.4\n",
             "Room number;Room difficulty\n1;0,2\n2;0,9\n3;0,4\n",
             "Room,Difficulty\nRoom 1,0.2\nRoom 2,0.9\nRoom 3,0.4\n",
             "difficulty\n0.2\n0.9\n0.4\n",
             ",x,difficulty\n0,0,0.2\n1,0.5,0.9\n2,1,0.4\n",
         }) {
        CAPTURE(text);
        const Curve curve = target_of("c.csv", text).difficulty;
        CHECK(curve.at(0) == Approx(0.2));
        CHECK(curve.at(0.25) == Approx(0.55));
        CHECK(curve.at(1) == Approx(0.4));
    }
}

TEST_CASE("a table whose meaning is in doubt is refused with the cause") {
    check_refused("c.csv", "", "no row of numbers");
    check_refused("c.csv", "x,difficulty\n0,20\n1,90\n", "c.csv:2: the difficulty 20 is outside");
    check_refused("c.csv", "x,difficulty\n0,0,0,2\n1,0,0,9\n", "decimal commas");
    check_refused("c.csv", "difficulty\n0,2\n0,5\n0,9\n", "decimal commas");
    check_refused("c.csv", "0.1,0.2\n0.5,0.6\n0.9,0.7\n", "which column");
    check_refused("c.csv", "0,0.2,0.3\n1,0.6,0.1\n", "which column");
    check_refused("c.csv", "x,old difficulty,new difficulty\n0,0.2,0.3\n1,0.6,0.1\n", "could both be");
    check_refused("c.csv", "x,difficulty\n0,easy\n0.5,0.5\n1,0.6\n", "c.csv:2: the difficulty \"easy\"");
    check_refused("c.csv", "x;difficulty\n0,0;0,1\n0,5;#REF!\n1,0;0,6\n", "c.csv:3");
    check_refused("c.csv", "x,difficulty\n0,0.1\n0.5,\n1,0.6\n", "c.csv:3: this row has no difficulty");
    check_refused("c.csv", "x,difficulty\n0,\n0.5,\n1,\n", "c.csv:2: this row has no difficulty");
    check_refused("c.csv", "x,difficulty,hazards\n0,0.1,\n1,0.6,\n", "c.csv:2: this row has no hazards");
    check_refused("c.csv", "x,difficulty\n0,0.1\n0,0.3\n1,0.6\n", "c.csv:3: the same x");
}

TEST_CASE("a mistyped x is named with its line") {
    const std::vector<std::pair<std::string, std::string>> slips = {
        {"progress,y\n0,0.1\n0.2,0.3\n0.4,0.5\n6,0.7\n0.8,0.9\n1,0.2", "c.csv:5: the x 6 "},
        {"x,y\n0,0.1\n0.5,0.3\n10,0.5", "c.csv:4: the x 10 "},
        {"x,y\n0,0.1\n-0.3,0.3\n0.6,0.5\n1,0.5", "c.csv:3: the x -0.3 "},
        {"x,y\n0%,0.1\n30%,0.3\n600%,0.5\n100%,0.5", "c.csv:4: the x 600% "},
        {"minutes,y\n0,0.1\n5,0.3\n100,0.5\n15,0.5\n20,0.6", "c.csv:4: the x 100 "},
        {"room,y\n1,0.1\n2,0.3\n3,0.5\n4,0.5\n55,0.6", "c.csv:6: the x 55 "}};
    for (const auto& [text, start] : slips) {
        CAPTURE(text);
        const std::vector<Fault> warnings = target_of("c.csv", text).warnings;
        REQUIRE(warnings.size() == 1);
        CHECK(warnings[0].text().starts_with(start));
    }
}

TEST_CASE("tables in minutes or room numbers, and columns of notes, give no warning") {
    for (const std::string text :
         {"minutes,y\n0,0.1\n0.5,0.3\n1,0.5\n10,0.5", "minutes,y\n0,0.1\n1,0.3\n2,0.5\n5,0.5\n30,0.9",
          "x,y\n0,0.1\n0.5,0.3\n1,0.5\n1.5,0.5", "room,y\n1,0.1\n2,0.3\n3,0.5\n12,0.5",
          "room,y\n3,0.1\n1,0.3\n4,0.5\n2,0.5", "x,y\n0,0.1\n25,0.3\n50,0.5\n100,0.5",
          "x,y,notes,foes\n0,0.1,calm,2\n1,0.3,boss,9"}) {
        CAPTURE(text);
        CHECK(target_of("c.csv", text).warnings.empty());
    }
}

TEST_CASE("a column of fractions that is no dimension is named") {
    CHECK(test::mentions(target_of("c.csv", "x,difficulty,traps\n0,0.1,0.8\n1,0.3,0.2").warnings.at(0).text(),
                         "c.csv:1: the column \"traps\" is not read"));
}

TEST_CASE("a dimension's table gives the column of that name") {
    const TempFolder folder;
    const auto hazards_from = [&](const std::string& table) {
        write_atomically(folder / "t.csv", table);
        return target_of((folder / "c.toml").generic_string(), "formula = '0.4'\nhazards.table = 't.csv'");
    };
    CHECK(hazards_from("x,difficulty,hazard\n0,0.1,0.8\n1,0.1,0.8").hazards->at(0.5) == 0.8);
    CHECK(hazards_from("x,hazards\n0,0.7\n1,0.7").hazards->at(0.5) == 0.7);
    CHECK(hazards_from("x,y\n0,0.6\n1,0.6").warnings.empty());
    CHECK(
        test::mentions(hazards_from("x,difficulty\n0,0.6\n1,0.6").warnings.at(0).cause, "no hazards column"));
}
