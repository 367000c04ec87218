#include "cases.hpp"

#include <cmath>

#include "curve/curve_file.hpp"

namespace crescendo::test {
namespace {

std::string shipped_grammar_text(const std::string& name) {
    return Sources().load("grammar", name, {}).text;
}

}  // namespace

SearchCase::SearchCase(const std::string& rules, const std::vector<std::string>& phrases,
                       std::optional<CountRange> rooms)
    : grammar(read_grammar({"test.grammar", rules})) {
    for (const std::string& phrase : phrases) {
        specs.push_back({parse_phrase(phrase, grammar, {}),
                         rooms,
                         {},
                         specs.empty(),
                         specs.size() + 1 == phrases.size()});
    }
}

SearchCase SearchCase::paper() {
    return {shipped_grammar_text("paper"), {"N N N N N N N N N N"}};
}

SearchCase SearchCase::descent() {
    SearchCase descent(shipped_grammar_text("descent"),
                       {"FirstFloor", "Floor", "Floor", "Floor", "LastFloor"}, {{6, 8}});
    for (SegmentSpec& spec : descent.specs)
        spec.recipe = find_recipe(descent.grammar, spec.first ? "first" : spec.last ? "last" : "middle", {});
    return descent;
}

Curve shipped_curve(const std::string& name) {
    Sources sources;
    return read_target(sources.load("curve", name, {}), sources).difficulty;
}

std::vector<Curve> awkward_curves() {
    return {shipped_curve("two_sin"),
            shipped_curve("gaussian"),
            Curve(),
            Curve([](double) { return 1; }),
            Curve([](double) { return 0.437; }),
            Curve([](double x) { return x; }),
            Curve([](double x) { return x < 0.42 ? 0.9 : 0.15; }),
            Curve([](double x) { return std::floor(x * 4) / 4.3; }),
            Curve([](double x) { return std::abs(x - 0.63) < 0.012 ? 1 : 0.1; }),
            Curve([](double x) { return std::fmod(x * 37.3, 1); })};
}

SearchSettings of_length(int least, int most, Fitness kind) {
    SearchSettings settings;
    settings.length = {least, most};
    settings.fitness = kind;
    return settings;
}

double fitness_of(const std::vector<double>& difficulties, const Curve& curve, Fitness kind, double from) {
    return fitness(kind, sample(curve, from), sample(difficulties));
}

std::vector<std::string> symbols_of(const SearchResult& result) {
    std::vector<std::string> symbols;
    for (const Segment& segment : result.segments) {
        for (const Node& node : segment.nodes) {
            if (node.terminal->role == Role::task) symbols.push_back(node.terminal->symbol);
        }
    }
    return symbols;
}

void check_trace(const SearchProblem& problem, const SearchResult& result) {
    SearchResult again;
    again.segments =
        rebuild(problem.grammar, problem.specs, read_trace(write_trace(result.trace), {})).segments;
    CHECK(task_difficulties(again.segments) == task_difficulties(result.segments));
    CHECK(symbols_of(again) == symbols_of(result));
    CHECK(result.rooms.size() == symbols_of(result).size());
}

}  // namespace crescendo::test
