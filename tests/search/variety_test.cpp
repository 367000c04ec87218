#include "cases.hpp"
#include "search/front.hpp"
#include "search/range.hpp"
#include "search/reach.hpp"

using namespace crescendo;
using namespace crescendo::test;
using doctest::Approx;

namespace {

const std::string furnished =
    "terminal plain: levels 0.4; terminal traps: levels 0.2, hazards 0.6; terminal chest: levels 0.3, "
    "treasure;"
    "terminal chief: levels 0.9, boss;";

Metrics metrics_of(const std::string& phrase) {
    const SearchCase fixed(furnished, {phrase});
    return measure(search(fixed.problem(Curve()), {}, Seed(1)).segments);
}

std::vector<Fault> faults_of(const SearchCase& design, const Curve& curve) {
    return find_unreachable(design.problem(curve), {}, "drawn");
}

}  // namespace

TEST_CASE("a plain row is wholly linear and has no patterns") {
    const Metrics metrics = metrics_of("plain plain plain");
    CHECK(metrics[linearity] == 1);
    CHECK(metrics[leniency] == Approx(0.6));
    CHECK(metrics[density] == Approx(1.0 / 6));
    CHECK(metrics[pattern_density] == 0);
    CHECK(metrics[pattern_variation] == 0);
}

TEST_CASE("side rooms, traps, guarded treasure and a climax show in the metrics") {
    const Metrics metrics = metrics_of("traps traps plain plain [ chest ] chief");
    CHECK(metrics[linearity] == Approx(5.0 / 6));
    CHECK(metrics[leniency] == Approx(1 - (0.6 + 0.6 + 0.4 + 0.4 + 0.3 + 0.9) / 6));
    CHECK(metrics[density] == Approx(10.0 / 36));
    // A trap run, guarded treasure, the chest as a breather, and a climax; the first plain room is in none.
    CHECK(metrics[pattern_density] == Approx(5.0 / 6));
    CHECK(metrics[pattern_variation] == Approx(4.0 / 8));
}

TEST_CASE("umda steers toward the metric that has the weight") {
    const SearchCase forks(furnished + "R = plain, 3 | plain [ plain ];", {"R R R R R R"});
    SearchSettings settings;
    settings.method = "umda";
    settings.generations = 40;
    settings.metric_weights = {1, 0, 0, 0, 0};
    const auto linearity_found = [&] {
        return measure(
            search(forks.problem(Curve([](double) { return 0.4; })), settings, Seed(1)).segments)[linearity];
    };
    CHECK(linearity_found() == 0.5);
    settings.profile = Profile::speeder;
    CHECK(linearity_found() == 1);
}

TEST_CASE("the front holds exactly the missions that no other beats on both counts") {
    const SearchCase one(
        "terminal a: levels 0.5; terminal b: levels 0.48; terminal c: levels 0.46; terminal worse: levels "
        "0.53;"
        "R = a | b | c | worse;",
        {"R"});
    SearchSettings settings;
    settings.metric_weights = {0, 1, 0, 0, 0};
    const auto front = trade_off_front(one.problem(Curve([](double) { return 0.5; })), settings, Seed(1), 10);
    REQUIRE(front.size() == 3);
    for (int i = 0; i < 3; ++i) {
        CHECK(front[i].result.fitness == Approx(0.04 * i));
        CHECK(front[i].player_fit == Approx(0.5 + 0.02 * i));
    }
}

TEST_CASE("a design with one mission has less range than descent") {
    const auto range_of = [](const SearchCase& design) {
        const SearchProblem problem = design.problem(shipped_curve("waves"));
        return expressive_range(design.grammar, 3,
                                [&](int i) { return search(problem, of_length(35, 35), Seed(i)); });
    };
    CHECK(spread_of(range_of(SearchCase::paper()), &RangeEntry::distance).most < 0.2);
    const std::vector<RangeEntry> descent = range_of(SearchCase::descent());
    CHECK(spread_of(descent, &RangeEntry::distance).least > 0.5);
    CHECK(count_different({descent[0], descent[1], descent[0]}) == 2);
}

TEST_CASE("the parts of a curve that a grammar cannot reach are named with their cause") {
    CHECK(faults_of(SearchCase::descent(), shipped_curve("rising")).empty());

    const Curve ramp([](double x) { return x; });
    const std::string ten = "T T T T T T T T T T";
    const auto low = faults_of({"terminal T: levels 0..0.6 step 0.05;", {ten}}, ramp);
    REQUIRE(low.size() == 1);
    CHECK(mentions(low[0].cause, "\"drawn\" from progress 0.66 to 1.00"));
    CHECK(mentions(low[0].cause, "no level above 0.60"));

    const auto coarse = faults_of({"terminal T: levels 0 1;", {"T T"}}, Curve([](double) { return 0.4; }));
    REQUIRE(!coarse.empty());
    CHECK(mentions(coarse[0].cause, "too far apart"));

    const SearchCase few("terminal T: levels 0..1 step 0.05;", {"T T T T"});
    CHECK(mentions(faults_of(few, shipped_curve("gaussian")).at(0).mend, "more rooms"));

    SearchProblem trapped = few.problem(ramp);
    trapped.target.hazards = ramp;
    CHECK(mentions(find_unreachable(trapped, {}, "drawn").at(0).mend, "hazards 1.00"));
}

TEST_CASE("a dip that a room of the grammar suits is called too narrow, and one that none suits is not") {
    const Curve dip([](double x) { return x > 0.47 && x < 0.53 ? 0.0 : 0.6; });
    const std::string rooms =
        "terminal fight: levels 0.1..0.6 step 0.05; terminal rest: levels 0; R = fight | rest;";
    const auto narrow = faults_of({rooms, {"R R R R R R R R"}}, dip);
    REQUIRE(narrow.size() == 1);
    CHECK(mentions(narrow[0].cause,
                   "the dip of the curve \"drawn\" at progress 0.50 is too narrow for 8 rooms"));
    const auto misplaced = faults_of({rooms, {"R fight fight fight fight fight fight fight"}}, dip);
    REQUIRE(misplaced.size() == 1);
    CHECK(mentions(misplaced[0].cause, "no level below 0.10"));
}
