#include <algorithm>
#include <map>
#include <set>

#include "cases.hpp"

using namespace crescendo;
using namespace crescendo::test;
using doctest::Approx;

namespace {

double median(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

SearchSettings brief(const std::string& method, SearchSettings settings = {}) {
    settings.method = method;
    settings.generations = 5;
    return settings;
}

}  // namespace

TEST_CASE("evolve lands within a fifth of the calibrated errors") {
    const SearchCase paper = SearchCase::paper();
    SearchSettings settings;
    settings.method = "evolve";
    for (const auto& [name, error] : {std::pair{"gaussian", 0.062}, {"inverse_sin", 0.082}}) {
        std::vector<double> errors;
        for (int seed = 1; seed <= 7; ++seed)
            errors.push_back(search(paper.problem(shipped_curve(name)), settings, Seed(seed)).fitness);
        CHECK(std::abs(median(errors) / error - 1) < 0.2);
    }
}

TEST_CASE("every method keeps the length, the required rooms and the join, and repeats itself") {
    const Curve curve = shipped_curve("rising");
    const std::vector<std::tuple<SearchCase, int, std::string>> cases = {
        {SearchCase::paper(), 60, "T"},
        {SearchCase::descent(), 30, "maze"},
        {SearchCase::descent(), 40, "vault"}};
    for (const auto& [design, length, required] : cases) {
        for (const std::string& method : search_methods()) {
            CAPTURE(method);
            SearchProblem problem = design.problem(curve);
            problem.from = 0.25;
            problem.previous = 0.9;
            SearchSettings settings = brief(method, of_length(length, length));
            settings.required = {required};
            settings.tolerance = 0.02;
            const SearchResult result = search(problem, settings, Seed(3));
            const std::vector<double> rooms = task_difficulties(result.segments);
            CHECK(std::ssize(rooms) == length);
            CHECK(rooms.front() > 0.599);
            CHECK(std::ranges::count(symbols_of(result), required) > 0);
            CHECK(result.fitness == Approx(fitness_of(rooms, curve, Fitness::rms, 0.25)));
            CHECK(result.rooms.front().progress == 0.25);
            CHECK(result.rooms.back().target == Approx(0.85));
            check_trace(problem, result);
            CHECK(search(problem, settings, Seed(3)).trace == result.trace);
            CHECK(replay(problem, settings, result.trace).fitness == result.fitness);
        }
    }
}

TEST_CASE("every method takes a mission of one room") {
    const SearchCase one("terminal T: levels 0.2 0.5 0.9;", {"T"});
    for (const std::string& method : search_methods()) {
        const SearchResult result =
            search(one.problem(Curve([](double x) { return x; })), brief(method), Seed(1));
        CHECK(task_difficulties(result.segments) == std::vector{0.5});
    }
}

TEST_CASE("the searches by generations improve with them, and stop when told") {
    const SearchCase descent = SearchCase::descent();
    const SearchProblem problem = descent.problem(shipped_curve("waves"));
    for (const std::string method : {"evolve", "umda", "genetic"}) {
        CAPTURE(method);
        SearchSettings settings = brief(method);
        const double early = search(problem, settings, Seed(1)).fitness;
        settings.generations = 100;
        const double late = search(problem, settings, Seed(1)).fitness;
        CHECK(late < 0.8 * early);
        CHECK(search(problem, {}, Seed(1)).fitness < late);
        settings.threshold = 1;
        CHECK(search(problem, settings, Seed(1)).fitness >= early);
        settings.threshold = 0;
        settings.stagnation = 1;
        CHECK(search(problem, settings, Seed(1)).fitness > late);
    }
}

TEST_CASE("an impossible length or required room is refused by every method") {
    const SearchCase descent = SearchCase::descent();
    const SearchCase even("terminal T: levels 0.5; terminal U: levels 0.5; N = T T | T T N;", {"N", "N"});
    for (const std::string& method : search_methods()) {
        const auto refusal = [&](const SearchCase& design, const SearchSettings& settings) {
            return error_of([&] { search(design.problem(Curve()), brief(method, settings), Seed(1)); });
        };
        CHECK(mentions(refusal(descent, of_length(41, 41)), "can have 30 to 40 rooms"));
        CHECK(mentions(refusal(SearchCase::paper(), of_length(9, 9)), "can have 10 or more rooms"));
        CHECK(mentions(refusal(even, of_length(21, 21)), "no mission of 21 rooms"));
        SearchSettings settings;
        settings.required = {"U"};
        CHECK(mentions(refusal(even, settings), "required room \"U\""));
        settings.required = {"valut"};
        CHECK(mentions(refusal(descent, settings), "did you mean \"vault\""));
    }
}

TEST_CASE("a hundred seeds of descent differ, and keep near the curve") {
    const SearchCase descent = SearchCase::descent();
    const SearchProblem problem = descent.problem(shipped_curve("rising"));
    SearchSettings settings;
    settings.tolerance = 0.02;
    std::set<std::vector<std::string>> structures;
    std::vector<double> errors;
    for (int seed = 1; seed <= 100; ++seed) {
        const SearchResult result = search(problem, settings, Seed(seed));
        structures.insert(symbols_of(result));
        errors.push_back(result.fitness);
    }
    CHECK(structures.size() == 100);
    CHECK(median(errors) <= 0.05);
}

TEST_CASE("a tolerance varies the levels and is never exceeded") {
    const SearchCase paper = SearchCase::paper();
    for (const Curve& curve : awkward_curves()) {
        for (const Fitness kind : {Fitness::rms, Fitness::smooth}) {
            SearchSettings settings = of_length(18, 22, kind);
            const double best = search(paper.problem(curve), settings, Seed(1)).fitness;
            settings.tolerance = 0.03;
            const SearchResult one = search(paper.problem(curve), settings, Seed(1));
            const SearchResult other = search(paper.problem(curve), settings, Seed(2));
            CHECK(std::max(one.fitness, other.fitness) <= best + 0.03 + 1e-9);
            CHECK(one.trace != other.trace);
        }
    }
}

TEST_CASE("a tolerance draws near-best rooms by their weights, and far ones never") {
    const SearchCase choice(
        "terminal a: levels 0.5; terminal b: levels 0.51; terminal c: levels 0.9; R = a, 1 | b, 3 | c, 4;",
        {"R"});
    SearchSettings settings;
    settings.tolerance = 0.05;
    std::map<std::string, int> counts;
    for (int seed = 0; seed < 400; ++seed)
        ++counts[symbols_of(search(choice.problem(Curve([](double) { return 0.5; })), settings, Seed(seed)))
                     .front()];
    CHECK(counts["c"] == 0);
    CHECK(std::abs(counts["b"] - 300) < 35);
}

TEST_CASE("a grammar with too many states for the automaton is still searched well") {
    const SearchCase mirror("terminal a: levels 0.2; terminal b: levels 0.8; S = a S a | b S b | a a | b b;",
                            {"S"});
    const Curve hill([](double x) { return x > 0.25 && x < 0.75 ? 0.8 : 0.2; });
    std::vector<double> ideal(60, 0.2);
    std::fill(ideal.begin() + 15, ideal.begin() + 45, 0.8);
    SearchSettings settings = of_length(60, 60);
    settings.effort = 2000;
    const SearchResult result = search(mirror.problem(hill), settings, Seed(1));
    CHECK(!result.exact);
    CHECK(result.fitness < fitness_of(ideal, hill) + 0.05);
    check_trace(mirror.problem(hill), result);
}

TEST_CASE("a limit on a room's links is kept though the best curve would break it") {
    const SearchCase fork("terminal a: levels 0.5, links 1..2; terminal b: levels 0.4; R = a | b;",
                          {"R [ a ] a"});
    const SearchResult result = search(fork.problem(Curve([](double) { return 0.5; })), {}, Seed(1));
    CHECK(symbols_of(result) == std::vector<std::string>{"b", "a", "a"});
}

TEST_CASE("a speeder's curve runs along the rooms that the way out needs") {
    SearchCase side(
        "terminal T: levels 0..1 step 0.25; terminal key: levels 0..1 step 0.25, gives key;"
        "rule lock: 1:T -> 2:T(main), 2 -> 3(exit) => 1 -> 2 -> 3, 1 -> 4:key ~> 2; recipe locked: lock 1;",
        {"T [ T T ] T T T"});
    side.specs[0].recipe = 0;
    SearchSettings settings;
    settings.profile = Profile::speeder;
    const SearchResult result = search(side.problem(Curve([](double x) { return x; })), settings, Seed(1));
    CHECK(task_difficulties(result.segments) == std::vector<double>{0, 0, 0, 0.25, 0.5, 0.75, 1});
    CHECK(symbols_of(result)[5] == "key");
    CHECK(std::ranges::count(result.rooms, true, &RoomAim::skipped) == 2);
    CHECK(result.fitness == Approx(0));
}

TEST_CASE("over time, a room stands at the middle of its seconds") {
    const SearchCase timed(
        "terminal quick: levels 0..1 step 0.05, seconds 10; terminal slow: levels 0..1 step 0.05, seconds "
        "50;",
        {"quick quick slow"});
    SearchProblem problem = timed.problem(Curve([](double x) { return x; }));
    problem.target.over = Axis::time;
    const SearchResult result = search(problem, {}, Seed(1));
    CHECK(result.rooms[1].progress == Approx(0.25));
    CHECK(task_difficulties(result.segments)[1] == Approx(0.25));
    CHECK(result.fitness == Approx(0));
}
