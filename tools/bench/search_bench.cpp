// The figures of docs/search.md. Each benchmark's counters come from one run, in CPU time.

#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <malloc.h>

#include <algorithm>
#include <ctime>

#include "../../tests/search/unpruned.hpp"
#include "design/design.hpp"
#include "heap_watch.hpp"
#include "search/range.hpp"

namespace crescendo {
namespace {

struct SearchTrial {
    Design design;
    std::vector<SegmentSpec> specs;
    SearchSettings settings;

    explicit SearchTrial(const std::string& name, const std::string& curve = "") {
        Sources sources;
        design = load_design({name, curve}, sources);
        specs = design.specs();
        settings = design.search;
    }

    SearchProblem problem() const { return {design.grammar, specs, design.curve(design.start)}; }
};

struct SearchRuns {
    std::vector<double> errors;
    std::vector<double> milliseconds;
    std::vector<double> rooms;

    SearchRuns() = default;
    SearchRuns(const SearchTrial& trial, int seeds) {
        for (int seed = 1; seed <= seeds; ++seed) add(trial, seed);
    }

    void add(const SearchTrial& trial, int seed) {
        const SearchProblem problem = trial.problem();
        const std::clock_t start = std::clock();
        const SearchResult result = search(problem, trial.settings, Seed(seed));
        milliseconds.push_back(1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
        errors.push_back(result.fitness);
        rooms.push_back(static_cast<double>(result.rooms.size()));
    }
};

double search_quantile(std::vector<double> values, double share = 0.5) {
    std::ranges::sort(values);
    const double place = share * static_cast<double>(values.size() - 1);
    return (values[static_cast<std::size_t>(std::floor(place))] +
            values[static_cast<std::size_t>(std::ceil(place))]) /
           2;
}

void evolve_against_table(benchmark::State& state, const std::string& curve, Fitness kind, double expected) {
    SearchTrial trial("paper", curve);
    trial.settings.method = "evolve";
    trial.settings.fitness = kind;
    const SearchRuns runs(trial, 20);
    state.counters = {{"error", search_quantile(runs.errors)},
                      {"of_calibrated", search_quantile(runs.errors) / expected},
                      {"rooms", search_quantile(runs.rooms)},
                      {"ms", search_quantile(runs.milliseconds)}};
}

/// One of the design's, or one that is hard to follow.
Curve paper_curve(const Design& paper, const std::string& name) {
    if (name == "step") return Curve([](double x) { return x < 0.42 ? 0.9 : 0.15; });
    if (name == "spike") return Curve([](double x) { return std::abs(x - 0.63) < 0.012 ? 1 : 0.1; });
    if (name == "saw") return Curve([](double x) { return std::fmod(x * 37.3, 1); });
    return paper.curve(name).difficulty;
}

void auto_on_paper(benchmark::State& state, const std::string& curve, Fitness kind, int rooms) {
    SearchTrial trial("paper");
    trial.design.curves = {{trial.design.start, {paper_curve(trial.design, curve)}}};
    trial.settings.fitness = kind;
    trial.settings.length = {rooms, rooms};
    const SearchRuns exact(trial, 15);
    trial.settings.method = "evolve";
    const SearchRuns evolved(trial, 1);
    const double optimum = test::unpruned_optimum(trial.design.grammar.families.back().terminal->levels,
                                                  rooms, trial.problem().target.difficulty, kind);
    state.counters = {
        {"error", std::ranges::max(exact.errors)},
        {"of_optimum", std::ranges::max(exact.errors) / optimum},
        {"evolve_error", search_quantile(evolved.errors)},
        {"ms", search_quantile(exact.milliseconds)},
        {"times_faster", search_quantile(evolved.milliseconds) / search_quantile(exact.milliseconds)}};
}

void methods_compared(benchmark::State& state, const std::string& design) {
    SearchTrial trial(design);
    trial.settings.tolerance = 0;
    for (const std::string& method : search_methods()) {
        trial.settings.method = method;
        const SearchRuns runs(trial, method == "auto" ? 51 : 5);
        state.counters[method + "_error"] = search_quantile(runs.errors);
        state.counters[method + "_ms"] = search_quantile(runs.milliseconds);
    }
    state.counters["times_faster"] = state.counters["evolve_ms"] / state.counters["auto_ms"];
}

void hundred_seeds(benchmark::State& state, const std::string& design, const std::string& curve) {
    const SearchTrial trial(design, curve);
    const SearchRuns runs(trial, 100);
    const std::vector<RangeEntry> entries = expressive_range(trial.design.grammar, 100, [&](int i) {
        return search(trial.problem(), trial.settings, Seed(i + 1));
    });
    state.counters = {{"traces", count_different(entries)},
                      {"error", search_quantile(runs.errors)},
                      {"distance", spread_of(entries, &RangeEntry::distance).median},
                      {"ms", search_quantile(runs.milliseconds)},
                      {"ms_p99", search_quantile(runs.milliseconds, 0.99)}};
}

/// The most that one search holds on the heap.
double peak_kibibytes(const SearchTrial& trial) {
    const SearchProblem problem = trial.problem();
    return peak_heap_kibibytes([&] { benchmark::DoNotOptimize(search(problem, trial.settings, Seed(1))); });
}

/// `paper` grows by its length, and a design of several segments by repeating them.
void ten_times_as_long(benchmark::State& state, const std::string& design, Fitness kind, int size) {
    std::array trials = {SearchTrial(design), SearchTrial(design)};
    for (SearchTrial& trial : trials) {
        trial.settings.fitness = kind;
        if (trial.specs.size() == 1) trial.settings.length = {size, size};
        while (!trial.settings.length && std::ssize(trial.specs) < size)
            trial.specs.insert(trial.specs.begin() + 1, trial.design.segments[1].spec);
        size *= 10;
    }
    std::array<SearchRuns, 2> runs;
    for (int seed = 1; seed <= 21; ++seed) {
        for (const int i : {0, 1}) {
            // Otherwise only the long one would pay for fresh pages.
            malloc_trim(0);
            runs[i].add(trials[i], seed);
        }
    }
    state.counters = {{"ms", search_quantile(runs[0].milliseconds)},
                      {"long_ms", search_quantile(runs[1].milliseconds)},
                      {"KiB", peak_kibibytes(trials[0])},
                      {"long_KiB", peak_kibibytes(trials[1])}};
    state.counters["times_the_time"] = state.counters["long_ms"] / state.counters["ms"];
    state.counters["times_the_memory"] = state.counters["long_KiB"] / state.counters["KiB"];
}

template <typename Row, typename... Arguments>
void add_search_row(const std::string& name, Row row, const Arguments&... arguments) {
    const auto once = [=](benchmark::State& state) {
        while (state.KeepRunning()) row(state, arguments...);
    };
    benchmark::RegisterBenchmark(("search/" + name).c_str(), once)
        ->Iterations(1)
        ->Unit(benchmark::kMillisecond);
}

bool add_search_rows() {
    // The curves were chosen so that evolve lands near these: agreement is calibration, not replication.
    const std::vector<std::pair<std::string, std::array<double, 2>>> calibrated = {
        {"gaussian", {.062, .066}},
        {"sigmoid", {.043, .046}},
        {"inverse_sin", {.082, .085}},
        {"two_sin", {.066, .074}}};
    for (const Fitness kind : {Fitness::rms, Fitness::smooth}) {
        const std::string& fitness_name = fitness_names()[static_cast<int>(kind)];
        for (const auto& [curve, errors] : calibrated)
            add_search_row(fmt::format("evolve/{}/{}", fitness_name, curve), evolve_against_table, curve,
                           kind, errors[static_cast<int>(kind)]);
        for (const std::string curve :
             {"gaussian", "sigmoid", "inverse_sin", "two_sin", "step", "spike", "saw"}) {
            for (const int rooms : {12, 20, 30, 60})
                add_search_row(fmt::format("auto/{}/{}/{}", fitness_name, curve, rooms), auto_on_paper, curve,
                               kind, rooms);
        }
        for (const auto& [design, size] :
             {std::pair{"paper", 10}, {"paper", 20}, {"paper", 100}, {"paper", 1000}, {"descent", 5}})
            add_search_row(fmt::format("longer/{}/{}/{}", fitness_name, design, size), ten_times_as_long,
                           design, kind, size);
    }
    for (const std::string design : {"descent", "temple"}) {
        add_search_row("methods/" + design, methods_compared, design);
        for (const std::string curve : {"rising", "gentle", "relentless", "waves"})
            add_search_row(fmt::format("seeds/{}/{}", design, curve), hundred_seeds, design, curve);
    }
    return true;
}

[[maybe_unused]] const bool search_rows_added = add_search_rows();

}  // namespace
}  // namespace crescendo
