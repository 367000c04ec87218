#include "design/ties.hpp"

#include <algorithm>
#include <set>

#include "support/support.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

constexpr const char* tied_curves = R"(
twin = { points = [[0, 0.2], [0.3, 0.3], [0.33, 0.9, "end of floor 2"], [0.36, 0.2], [0.87, 0.4], [0.9, 1, "the boss"], [0.93, 0.3], [1, 0.3]] }
late = { over = "time", points = [[0, 0.1], [0.77, 0.2], [0.8, 0.85, "shrine"], [0.83, 0.2], [0.85, 0.5, "Start of floor 4"], [1, 0.5]] }
plain = { points = [[0, 0], [1, 1]] }
)";

/// Four floors of varying length. A `nook` cannot be hard, and few floors have a `shrine`.
Design tied_design(const std::string& curves = tied_curves, const std::string& keys = "") {
    const TempFolder folder;
    write_atomically(folder / "g.grammar", R"(
terminal fight: levels 0.05..1 step 0.05;
terminal nook: levels 0.05..0.5 step 0.05, seconds 10;
terminal shrine: levels 0.05..1 step 0.05, seconds 40;
terminal throne: levels 0.05..1 step 0.05, boss;
Floor = Room Room | Room Floor;
Room = fight, 10 | nook, 20 | shrine, 1;
)");
    std::string text = keys + "grammar = 'g.grammar'\nsearch.tolerance = 0.1\n[curves]" + curves;
    for (const char* mission : {"Floor", "Floor", "Floor", "Floor throne fight"})
        text += std::string("[[segment]]\nrooms = [3, 6]\nmission = '") + mission + "'\n";
    write_atomically(folder / "d.toml", text);
    Sources sources;
    return load_design({(folder / "d.toml").generic_string()}, sources);
}

/// The difficulty of the hardest room of that symbol.
double hardest_of(const Design& design, const Plan& plan, const std::string& symbol) {
    double hardest = -1;
    for (const Segment& floor : mission_of(design, plan).segments) {
        for (const Node& node : floor.nodes) {
            if (node.terminal->symbol == symbol) hardest = std::max(hardest, node.difficulty);
        }
    }
    return hardest;
}

void check_twin_peaks(const Design& design, const Plan& plan) {
    CHECK(plan.segments[1].tasks.back().progress == 0.33);
    CHECK(plan.segments[1].tasks.back().planned == 0.9);
    CHECK(hardest_of(design, plan, "throne") == 1);
    CHECK(std::ranges::count_if(plan.difficulties(1), [](double room) { return room > 0.7; }) == 2);
}

}  // namespace

TEST_CASE("a tied peak is on its room in all of 40 seeds, and after a switch from any curve") {
    const Design design = tied_design();
    std::set<std::size_t> rooms_before_peak;
    for (int seed = 1; seed <= 40; ++seed) {
        CAPTURE(seed);
        const Plan first = first_plan(design, Seed(seed));
        rooms_before_peak.insert(first.segments[0].tasks.size() + first.segments[1].tasks.size());
        check_twin_peaks(design, first);
        for (const char* before : {"twin", "late", "plain"}) {
            const Plan played = replan(design, {}, 0, {.curve = before}, Seed(seed));
            const Plan switched = replan(design, played, 1, {.curve = "twin"}, Seed(seed));
            CHECK(switched.segments[0].trace == played.segments[0].trace);
            check_twin_peaks(design, switched);
            check_twin_peaks(design, replan(design, switched, 3, {.curve = "twin"}, Seed(seed)));
        }
        // Few floors have a shrine, so one must be drawn for the tie.
        const Plan late = replan(design, first, 2, {.curve = "late", .shift = 0.1}, Seed(seed));
        CHECK(late.segments[3].tasks.front().planned == 0.6);
        CHECK(hardest_of(design, replan(design, {}, 0, {.curve = "late"}, Seed(seed)), "shrine") == 0.85);
    }
    CHECK(rooms_before_peak.size() > 2);
}

TEST_CASE("a curve without ties takes over where the run is, and not where another's ties put it") {
    const Design design = tied_design();
    const Plan first = first_plan(design, Seed(1));
    const double rooms = static_cast<double>(first.difficulties().size());
    const double played = rooms - static_cast<double>(first.difficulties(2).size());
    CHECK(replan(design, first, 2, {.curve = "plain"}, Seed(1)).progress_at(2) ==
          within(1e-9, played / (rooms - 1)));
    CHECK(replan(design, first, 2, {.curve = "twin"}, Seed(1)).progress_at(2) == first.progress_at(2));
}

TEST_CASE("ties hold in each round of an endless design, and in a replayed trace") {
    Design design = tied_design(tied_curves, "endless = true\n");
    const SearchResult replayed = replay_run(design, first_plan(design, Seed(3)).trace());
    CHECK(std::ranges::count(replayed.rooms, 0.33, &RoomAim::progress) == 1);
    for (int floor = 0; floor < 4; ++floor) {
        design.segments.push_back(design.segments[floor]);
        design.segments.back().spec.first = false;
    }
    CHECK(first_plan(design, Seed(3)).segments[5].tasks.back().planned == 0.9);
}

TEST_CASE("each tie on offer is read back, and puts its room at its point") {
    const Design design = tied_design();
    const std::vector<Tie> ties = ties_on_offer(design, first_plan(design, Seed(1)));
    CHECK(std::ranges::count(ties, "boss on floor 4", &Tie::text) == 1);
    for (const Tie& tie : ties) {
        CAPTURE(tie.text());
        const Design tied =
            tied_design("\nc.points = [[0, 0.1], [0.512, 0.45, '" + tie.text() + "'], [1, 0.1]]\n");
        const Plan plan = first_plan(tied, Seed(2));
        CHECK(std::ranges::count(plan.segments[tie.floor].tasks, 0.512, &PlannedRoom::progress) == 1);
    }
}

TEST_CASE("a tie that makes no sense is refused at its line, and one that no floor meets gets a warning") {
    for (const auto& [points, words] : std::vector<std::pair<std::string, std::string>>{
             {"[0.5, 1, 'end of floor 5']", "a floor from 1 to 4"},
             {"[0.5, 1, 'end of floor 0']", "cannot be tied"},
             {"[0.5, 1, 'somewhere nice']", "cannot be tied"},
             {"[0.5, 1, 'shirne']", "did you mean \"shrine\""},
             {"['boss', 1]", "write a tied one like"},
             {"[0.5, 1, 3]", "not a pair"},
             {"[0.5, 1, 'end of floor 2'], [0.6, 0, 'start of floor 2']", "in the order"}}) {
        const std::string error = error_of([&] { tied_design("\nc.points = [[0, 0], " + points + "]\n"); });
        CAPTURE(error);
        CHECK(mentions(error, "d.toml:4:"));
        CHECK(mentions(error, words));
    }
    const auto warning = [](const std::string& tie) {
        const Design design = tied_design("\nc.points = [[0, 0], [0.5, 1, '" + tie + "'], [1, 0]]\n");
        return unmet_ties(design.curves[0].target, mission_of(design, first_plan(design, Seed(1))).segments)
            .at(0)
            .text();
    };
    CHECK(mentions(warning("boss on floor 1"), "has no such room"));
    CHECK(mentions(warning("nook"), "asks for 1.00, and its \"nook\" room is 0.50"));
}
