#include <fmt/format.h>

#include <algorithm>

#include "cases.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

/// Four terminals and three non-terminals, with any recursion, branches, and rules of weight 0.
std::string random_rules(Random& random) {
    std::string text;
    for (const char terminal : {'a', 'b', 'c', 'd'}) {
        const int lowest = random.below(8);
        const int highest = random.between(lowest + 1, 9);
        text += fmt::format("terminal {}: levels 0.{}..0.{} step 0.1, hazards 0.{}, seconds {};", terminal,
                            lowest, highest, highest, random.between(10, 40));
    }
    const auto symbol = [&] { return "abcdXYZ"[random.below(7)]; };
    for (const char nonterminal : {'X', 'Y', 'Z'}) {
        text += fmt::format("{} = {}, 4", nonterminal, "abcd"[random.below(4)]);
        for (int alternatives = random.between(1, 3); alternatives > 0; --alternatives) {
            text += fmt::format(" | {}", symbol());
            for (int more = random.below(3); more > 0; --more) {
                const char next = symbol();
                text += random.chance(0.3) ? fmt::format(" [ {} ]", next) : fmt::format(" {}", next);
            }
            text += fmt::format(", {}", random.below(3));
        }
        text += ';';
    }
    return text;
}

}  // namespace

TEST_CASE("on any grammar, every method gives a mission as asked, and none beats a proved optimum") {
    const std::vector<Curve> curves = awkward_curves();
    int proved = 0;
    for (int seed = 0; seed < sweep(40); ++seed) {
        Random random{Seed(seed)};
        const std::string rules = random_rules(random);
        CAPTURE(seed);
        CAPTURE(rules);
        const SearchCase design(rules, {"X Y", "Z [ X ]"}, {{2, 9}});
        SearchProblem problem = design.problem(random.pick(curves));
        if (random.chance(0.2)) problem.target.hazards = random.pick(curves);
        if (random.chance(0.2)) problem.target.over = Axis::time;
        SearchSettings settings;
        settings.fitness = random.chance(0.5) ? Fitness::smooth : Fitness::rms;
        settings.profile = random.chance(0.2) ? Profile::speeder : Profile::explorer;
        settings.generations = 2;
        settings.effort = 32;

        // What one mission has is possible, so no method may refuse it.
        const std::vector<std::string> witness = symbols_of(search(problem, settings, Seed(seed)));
        const int length = static_cast<int>(witness.size());
        settings.length = {length, length};
        settings.required = {random.pick(witness)};
        const SearchResult best = search(problem, settings, Seed(seed));
        proved += int{best.exact};
        settings.tolerance = 0.05;
        for (const std::string& method : search_methods()) {
            settings.method = method;
            const SearchResult result = search(problem, settings, Seed(seed));
            CHECK(std::ssize(result.rooms) == length);
            CHECK(std::ranges::count(symbols_of(result), settings.required.front()) > 0);
            CHECK(replay(problem, settings, result.trace).fitness == result.fitness);
            if (best.exact) CHECK(result.fitness >= best.fitness - 1e-6);
        }
    }
    CHECK(proved > 0);
}
