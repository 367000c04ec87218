// How much faster fights are played in the arena than in whole runs.

#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include "player/log.hpp"
#include "playtest/calibrate.hpp"
#include "playtest/playtest.hpp"

namespace crescendo {
namespace {

/// Of this process and the engines that it has run.
double all_cpu_seconds() {
    double seconds = 0;
    for (const auto who : {RUSAGE_SELF, RUSAGE_CHILDREN}) {
        rusage used{};
        getrusage(who, &used);
        for (const timeval& time : {used.ru_utime, used.ru_stime})
            seconds += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
    }
    return seconds;
}

double fights_in_runs(const fs::path& logs) {
    const PlaytestOrder order{.launch = {.seed = 1, .adapt = false, .bot = "average"},
                              .hero_classes = {"Brute", "Scout", "Adept"},
                              .runs = 3,
                              .out = logs,
                              .engine = find_engine()};
    double fights = 0;
    for (const PlaytestRun& run : playtest(order, [](const PlaytestRun&) { return true; })) {
        const PlayLog log = read_log(run.log);
        for (const RoomRecord& room : log.record.rooms())
            fights += room.measured() && room.facts.planned > 0 ? 1 : 0;
    }
    return fights;
}

/// With the fit, as `calibrate` plays them.
double fights_in_arena(const fs::path& journal) {
    Sources sources;
    const Design design = load_design({}, sources);
    GameData game_data = load_game_data(design);
    const Calibration result = calibrate(find_engine(), design, game_data,
                                         {.runs = 3,
                                          .floors = design.round_floors,
                                          .seed = Seed(1),
                                          .journal = journal,
                                          .tell = [](const std::string&) {}});
    return static_cast<double>(plays_a_trial * (result.fitted.size() + result.held_out.size()));
}

void arena_beside_playtest(benchmark::State& state) {
    for ([[maybe_unused]] auto pass : state) {
        const auto rate_of = [](const auto& play) {
            const TempFolder folder;
            const double before = all_cpu_seconds();
            const double fights = play(folder.path());
            return fights / (all_cpu_seconds() - before);
        };
        const double in_runs = rate_of(fights_in_runs), in_arena = rate_of(fights_in_arena);
        state.counters = {{"playtest_fights_a_second", in_runs},
                          {"arena_fights_a_second", in_arena},
                          {"ratio", in_arena / in_runs}};
    }
}
BENCHMARK(arena_beside_playtest)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace crescendo
