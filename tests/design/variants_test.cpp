#include <algorithm>
#include <set>

#include "design/plan.hpp"
#include "support/shipped_design.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

Design design_of(const std::string& grammar, const std::string& keys) {
    const TempFolder folder;
    write_atomically(folder / "g.grammar", "terminal fight: levels 0.05..1 step 0.05;\n" + grammar);
    write_atomically(folder / "d.toml", "grammar = \"g.grammar\"\n" + keys);
    Sources sources;
    return load_design({(folder / "d.toml").generic_string()}, sources);
}

std::string symbols_of(const Mission& mission) {
    std::string text;
    for (const Segment& segment : mission.segments) {
        for (const Node& node : segment.nodes) {
            if (node.terminal->role == Role::task) text += node.terminal->symbol + ' ';
        }
    }
    return text;
}

constexpr const char* dip = R"(curves.dip.points = [[0, 0.5], [0.25, 0.5], [0.5, 0], [0.75, 0.5], [1, 0.5]]
[[segment]]
mission = "fight fight fight fight fight"
)";

}  // namespace

TEST_CASE("a quiet variant stands where the curve is drawn to rest, however the curve is shifted") {
    const Design design = design_of("terminal spring: variant_of fight, levels 0;", dip);
    for (const double shift : {0.0, 0.3, -0.5}) {
        const Plan plan = replan(design, {}, 0, {.curve = "dip", .shift = shift}, Seed(1));
        CHECK(symbols_of(mission_of(design, plan)) == "fight fight spring fight fight ");
        CHECK(plan.difficulties()[2] == 0);
        CHECK(plan.segments[0].tasks[2].target == 0);
    }
}

TEST_CASE(
    "a trace with variants is read back, and a room edited out of its variant's levels is itself again") {
    const Design design = design_of("terminal spring: variant_of fight, levels 0;", dip);
    const std::string text = write_trace(first_plan(design, Seed(1)).trace());
    CHECK(text.starts_with("t2/"));
    Trace trace = read_trace(text, {});
    CHECK(symbols_of(rebuild(design.grammar, design.specs(), trace)) == "fight fight spring fight fight ");
    trace[0].levels[2] = 9;
    CHECK(symbols_of(rebuild(design.grammar, design.specs(), trace)) == "fight fight fight fight fight ");
    trace[0].variants[2] = 99;
    CHECK(mentions(error_of([&] { rebuild(design.grammar, design.specs(), trace); }),
                   "that the grammar lacks"));
}

TEST_CASE("a pin keeps its room as it is, or as the variant that it names") {
    const Design design = design_of(
        "terminal hall: variant_of fight, weight 1000; terminal attic: variant_of fight, weight 0.001;",
        std::string(dip) + R"(pins = [{ room = 1, symbol = "fight", difficulty = 0.5 },
    { room = 2, symbol = "attic", difficulty = 0.5 }])");
    CHECK(symbols_of(mission_of(design, first_plan(design, Seed(1)))).starts_with("fight attic hall "));
}

TEST_CASE("only a room that nobody needs is made secret") {
    const Design design =
        design_of("terminal cache: variant_of fight, secret, weight 1000000;",
                  "curves.flat.formula = \"0.5\"\n[[segment]]\nmission = \"fight [ fight fight ] fight\"");
    const Mission mission = mission_of(design, first_plan(design, Seed(1)));
    CHECK(symbols_of(mission) == "fight fight cache fight ");
    const std::vector<Link>& links = mission.segments[0].links;
    REQUIRE(std::ranges::count(links, true, &Link::secret) == 1);
    CHECK(std::ranges::find(links, true, &Link::secret)->to == 3);
}

TEST_CASE("a variant that cannot be one, and an include that is out of place, are refused") {
    const auto error_in = [](const std::string& grammar) {
        return error_of([&] { design_of(grammar, dip); });
    };
    CHECK(mentions(error_in("terminal a: variant_of fihgt;"), "did you mean \"fight\""));
    CHECK(mentions(error_in("terminal a: variant_of fight, gives key;"), "g.grammar:2"));
    CHECK(mentions(error_in("terminal a: levels 0.5, secret;"), "only a variant"));
    CHECK(mentions(error_in("include descent;"), "not the first statement"));
    CHECK(mentions(error_of([] { read_grammar({"g", "include descnt;"}); }), "did you mean \"descent\""));
}

TEST_CASE("ten runs of the default design have thirty kinds of room, and 15% of their rooms are quiet") {
    const Design design = shipped_design();
    std::set<std::string> kinds;
    double rooms = 0, quiet = 0;
    for (int seed = 1; seed <= 10; ++seed) {
        for (const Segment& segment : mission_of(design, first_plan(design, Seed(seed))).segments) {
            for (const Node& node : segment.nodes) {
                if (node.terminal->role != Role::task) continue;
                kinds.insert(node.terminal->symbol);
                rooms += 1;
                quiet += node.difficulty == 0 ? 1 : 0;
            }
        }
    }
    CHECK(kinds.size() >= 30);
    CHECK(quiet / rooms >= 0.15);
}
