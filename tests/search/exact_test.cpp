#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "cases.hpp"
#include "unpruned.hpp"

using namespace crescendo;
using namespace crescendo::test;
using doctest::Approx;

namespace {

using Row = std::vector<const Terminal*>;

/// Every row of terminals, up to a length, that the words can become.
std::set<Row> all_rows(const Grammar& grammar, const Phrase& words, std::size_t most) {
    std::set<Row> rows;
    std::set<std::vector<int>> seen;
    for (std::vector<Phrase> open = {words}; !open.empty();) {
        Phrase form = open.back();
        open.pop_back();
        std::erase_if(form, [](Word word) { return !word.is_symbol(); });
        std::vector<int> key;
        for (const Word word : form)
            key.push_back(word.kind == Word::Kind::terminal ? word.index : ~word.index);
        if (form.size() > most || !seen.insert(key).second) continue;
        const auto at = std::ranges::find(form, Word::Kind::nonterminal, &Word::kind) - form.begin();
        if (at == std::ssize(form)) {
            Row row;
            for (const Word word : form) row.push_back(grammar.families[word.index].terminal.get());
            rows.insert(row);
            continue;
        }
        const Nonterminal& symbol = grammar.nonterminals[form[at].index];
        for (int rule = symbol.first; rule < symbol.first + symbol.count; ++rule) {
            Phrase& next = open.emplace_back(form);
            next.insert(next.erase(next.begin() + at), grammar.productions[rule].begin(),
                        grammar.productions[rule].end());
        }
    }
    return rows;
}

/// The least `measure` over every choice of levels for every row.
double brute_force(const std::set<Row>& rows,
                   const std::function<double(const Row&, const std::vector<double>&)>& measure) {
    double best = INFINITY;
    for (const Row& row : rows) {
        std::vector<double> values(row.size());
        const std::function<void(std::size_t)> fill = [&](std::size_t room) {
            if (room == row.size()) {
                best = std::min(best, measure(row, values));
                return;
            }
            for (const double level : row[room]->levels) {
                values[room] = level;
                fill(room + 1);
            }
        };
        fill(0);
    }
    return best;
}

const std::string three_kinds =
    "terminal low: levels 0.05 0.3, hazards 0.1; terminal mid: levels 0.25 0.45 0.7, hazards 0.8;"
    "terminal high: levels 0.95, hazards 0.4;";

}  // namespace

TEST_CASE("auto equals brute force on any shape of context-free grammar") {
    for (const std::string rules : {
             "S = low S | mid S | high;",
             "S = S low | S mid | high | low;",
             "S = low S high | mid S mid | low | high;",
             "S = low [ S ] S | mid | high;",
             "S = S S | A; A = B | low; B = A | mid high | S;",
         }) {
        const SearchCase shape(three_kinds + rules, {"S"}, {{1, 5}});
        const std::set<Row> rows = all_rows(shape.grammar, shape.specs[0].phrase, 5);
        for (const Curve& curve : awkward_curves()) {
            for (const Fitness kind : {Fitness::rms, Fitness::smooth}) {
                CAPTURE(rules);
                const SearchResult result = search(shape.problem(curve), of_length(1, 5, kind), Seed(1));
                const double best = brute_force(
                    rows, [&](const Row&, const auto& values) { return fitness_of(values, curve, kind); });
                CHECK(result.exact);
                CHECK(result.fitness == Approx(best));
                CHECK(fitness_of(task_difficulties(result.segments), curve, kind) == Approx(best));
                check_trace(shape.problem(curve), result);
            }
        }
    }
}

TEST_CASE("auto equals brute force with segments' ranges, a length, a required room and a join") {
    const SearchCase two(three_kinds + "S = R | R S; R = low | mid | high;", {"S", "low S"}, {{2, 3}});
    std::set<Row> rows;
    for (const Row& first : all_rows(two.grammar, two.specs[0].phrase, 3)) {
        for (const Row& second : all_rows(two.grammar, two.specs[1].phrase, 3)) {
            Row row = first;
            row.insert(row.end(), second.begin(), second.end());
            const bool has_high = std::ranges::count(row, "high", &Terminal::symbol) > 0;
            if (first.size() >= 2 && row.size() <= 5 && has_high) rows.insert(row);
        }
    }
    for (const Curve& curve : awkward_curves()) {
        for (const Fitness kind : {Fitness::rms, Fitness::smooth}) {
            SearchProblem problem = two.problem(curve);
            problem.from = 0.3;
            problem.previous = 0.5;
            SearchSettings settings = of_length(1, 5, kind);
            settings.required = {"high"};
            settings.join = 0.2;
            const SearchResult result = search(problem, settings, Seed(1));
            CHECK(result.fitness == Approx(brute_force(rows, [&](const Row&, const auto& values) {
                      return values[0] < 0.3 || values[0] > 0.7 ? INFINITY
                                                                : fitness_of(values, curve, kind, 0.3);
                  })));
            check_trace(problem, result);
        }
    }
}

TEST_CASE("auto equals brute force on a curve with a second dimension") {
    const SearchCase free(three_kinds + "R = low | mid | high;", {"R R R R"});
    const Curve hazards([](double x) { return 1 - x; });
    const auto squares = [](const Samples& a, const Samples& b) {
        double sum = 0;
        for (std::size_t i = 0; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
        return sum;
    };
    SearchProblem problem = free.problem(shipped_curve("rising"));
    problem.target.hazards = hazards;
    const Samples target = sample(problem.target.difficulty);
    const double best =
        brute_force(all_rows(free.grammar, free.specs[0].phrase, 4), [&](const Row& row, const auto& values) {
            std::vector<double> traps;
            for (const Terminal* room : row) traps.push_back(room->hazards);
            return std::sqrt((squares(target, sample(values)) + squares(sample(hazards), sample(traps))) /
                             (squares(target, {}) + squares(sample(hazards), {})));
        });
    CHECK(search(problem, {}, Seed(1)).fitness == Approx(best));
}

TEST_CASE("auto finds the optimum with fewer rooms than samples, as many, and more") {
    const SearchCase row("terminal T: levels 0.1 0.2 0.45 0.5 0.9; N = T | T N;", {"N"});
    for (const int rooms : {2, 13, 51, 77, 101, 102, 150, 260}) {
        for (const Curve& curve : awkward_curves()) {
            for (const Fitness kind : {Fitness::rms, Fitness::smooth}) {
                CAPTURE(rooms);
                const double best =
                    unpruned_optimum(row.grammar.families.back().terminal->levels, rooms, curve, kind);
                CHECK(search(row.problem(curve), of_length(rooms, rooms, kind), Seed(1)).fitness ==
                      test::within(1e-4, best));
            }
        }
    }
}

TEST_CASE("auto gives the known optima of the paper's experiment") {
    const SearchCase paper = SearchCase::paper();
    const std::map<std::string, std::pair<double, double>> optima = {{"gaussian", {.0122, .0066}},
                                                                     {"sigmoid", {.0158, .0065}},
                                                                     {"inverse_sin", {.0192, .0091}},
                                                                     {"two_sin", {.0160, .0074}}};
    for (const auto& [name, optimum] : optima) {
        const SearchProblem problem = paper.problem(shipped_curve(name));
        CHECK(std::abs(search(problem, of_length(20, 20), Seed(1)).fitness - optimum.first) < 1e-4);
        CHECK(std::abs(search(problem, of_length(30, 30), Seed(1)).fitness - optimum.second) < 1e-4);
    }
}

TEST_CASE("rooms that no sample sees still follow the curve") {
    const SearchCase paper = SearchCase::paper();
    const Curve curve = shipped_curve("rising");
    for (const Fitness kind : {Fitness::rms, Fitness::smooth}) {
        const SearchResult result = search(paper.problem(curve), of_length(1001, 1001, kind), Seed(1));
        const std::vector<double> rooms = task_difficulties(result.segments);
        for (int i = 0; i <= 1000; i += 7) CHECK(std::abs(rooms[i] - curve.at(i / 1000.0)) < 0.016);
    }
}

TEST_CASE("a rule of weight zero is never used, however well it would fit") {
    const SearchCase free(three_kinds + "R = low | high;", {"R R R"});
    SearchProblem problem = free.problem(Curve([](double) { return 1; }));
    problem.weights = {1, 0};
    CHECK(symbols_of(search(problem, {}, Seed(1))) == std::vector<std::string>(3, "low"));
}

TEST_CASE("where no level is within the join, the first room takes the nearest") {
    const SearchCase fixed(three_kinds + "R = low | mid;", {"R R"});
    SearchProblem problem = fixed.problem(Curve());
    problem.previous = 1;
    SearchSettings settings;
    settings.join = 0.1;
    CHECK(task_difficulties(search(problem, settings, Seed(1)).segments).front() == 0.7);
}
