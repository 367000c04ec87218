#include "design/plan.hpp"
#include "support/shipped_design.hpp"
#include "support/stock_game.hpp"

using namespace crescendo;
using namespace crescendo::test;

TEST_CASE("descent allows four curves and starts on rising") {
    const Design design = shipped_design();
    CHECK(design.curve_names() == std::vector<std::string>{"rising", "gentle", "relentless", "waves"});
    CHECK(design.start == "rising");
    CHECK(design.segments.size() == 5);
}

TEST_CASE("a starting curve is a name in the design, a shipped name or a file") {
    CHECK(shipped_design({"descent", "waves"}).curves.size() == 4);
    CHECK(shipped_design({"descent", "sigmoid"}).start == "sigmoid");
    const TempFolder folder;
    write_atomically(folder / "rising.csv", "0,0.9\n1,0.9\n");
    const Design design = shipped_design({released_descent(), (folder / "rising.csv").generic_string()});
    CHECK(design.curve(design.start).difficulty.at(0) == doctest::Approx(0.9));
    CHECK(design.curve("rising").difficulty.at(0) == doctest::Approx(0.2));
    CHECK(mentions(error_of([] { shipped_design({"descent", "gentel"}); }), "did you mean \"gentle\""));
}

TEST_CASE("a fault in a design has its line, its cause and a mend") {
    // The small design has 16 lines, and ends in its third segment.
    for (const auto& [more, message] : std::vector<std::pair<std::string, std::string>>{
             {"titel = \"x\"", "small.toml:17: "},
             {"titel = \"x\"", "did you mean \"title\""},
             {"rooms = [5, 3]", "runs backward"},
             {"theme = \"dungen\"", "did you mean \"dungeon\""},
             {"trace = \"t9/0:0\"", "format"},
             {"[[rule]]\ncurve = \"hgih\"",
              "small.toml:18: a rule switches to \"hgih\", which is not in [curves]; did you mean \"high\""},
             {"[[rule]]\ncurve = \"low\"\nwhen = \"deths > 1\"", "did you mean \"deaths\""},
             {"[[rule]]\ncurve = \"low\"\nwhen = \"deaths = 1\"", "compare with =="},
             {"[[rule]]\ncurve = \"low\"\nwhen = \"deaths >\"", "cannot be read"},
             {"[[rule]]\nshift = \"0,1\"", "decimals with a point"},
             {"[[rule]]\nfavour = { tresure = 2 }", "did you mean \"treasure\""},
             {"[[rule]]\nwhen = \"deaths >= 1\"", "does nothing"}}) {
        const std::string error = error_of([text = more] { small_design(text); });
        CAPTURE(error);
        CHECK(mentions(error, message));
    }
}

TEST_CASE("a new course changes the segments from its checkpoint on, and none before") {
    const Design design = small_design();
    const Plan before = first_plan(design, Seed(3));
    const Plan after = replan(design, before, 1, {.curve = "low", .shift = 0.1}, Seed(3));
    CHECK(after.segments[0].trace == before.segments[0].trace);
    CHECK(after.progress_at(1) == before.progress_at(1));
    for (const double difficulty : before.difficulties()) CHECK(difficulty == doctest::Approx(0.4));
    for (const double difficulty : after.difficulties(1)) CHECK(difficulty == doctest::Approx(0.2));
}

TEST_CASE("a favoured tag's rules are drawn more often") {
    const Design design = small_design("[search]\ntolerance = 0.05\n");
    const auto vaults = [&](double factor) {
        int count = 0;
        for (std::uint64_t seed = 0; seed < 20; ++seed) {
            const Plan plan =
                replan(design, {}, 0, {.curve = "flat", .favour = {{"treasure", factor}}}, Seed(seed));
            for (const Segment& segment : mission_of(design, plan).segments) {
                for (const Node& node : segment.nodes) count += int{node.terminal->treasure};
            }
        }
        return count - 60;  // Each of the 60 floors has one by its phrase.
    };
    CHECK(vaults(20) > 48);
    CHECK(vaults(0.05) < 12);
}

TEST_CASE("a pinned room stays whatever the seed") {
    const Design design = small_design("pins = [{ room = 3, symbol = \"vault\", difficulty = 0.9 }]");
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        const Node room = segment_of(design, first_plan(design, Seed(seed)), 2).nodes[3];
        CHECK(room.terminal->symbol == "vault");
        CHECK(room.difficulty == doctest::Approx(0.9));
    }
}

TEST_CASE("a theme that the game lacks the art of is named with the one that stands in") {
    Sources sources;
    const Design design = load_design({.design = "temple", .theme = "ruins"}, sources);
    REQUIRE(design.warnings.size() == (stock_is_1_14() ? 1 : 0));
    for (const Fault& warning : design.warnings)
        CHECK(mentions(warning.text(), "\"ruins\", so \"dungeon\" stands in"));
}
