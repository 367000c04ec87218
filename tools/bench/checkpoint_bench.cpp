// What the plugin costs the game, beside what the real engine spends itself.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>

#include "dungeon/mod_files.hpp"
#include "run/plugin_game.hpp"
#include "run/run.hpp"

namespace crescendo {
namespace {

double rank_value(std::vector<double> values, double share) {
    std::ranges::sort(values);
    return values.at(std::lround(share * static_cast<double>(values.size() - 1)));
}

Design descent_design() {
    Sources sources;
    return load_design({}, sources);
}

BotResult play_with_plugin(BotOptions options, const Design& design) {
    const TempFolder scratch;
    const GameHome home(scratch.path());
    options.game = prepare_game(home, find_engine(), {.seed = options.seed, .bot = "average"}, design);
    return run_bot(home, options);
}

/// Wall time of whole checkpoints: rules, search, layout, check, stitch, and every file and log line.
std::vector<double> checkpoint_milliseconds(int runs) {
    std::vector<double> times;
    const TempFolder scratch;
    const PluginHome home{scratch / "home", scratch / "mod"};
    for (int seed = 1; seed <= runs; ++seed) {
        Run run(home, {.seed = seed}, {}, 0);
        for (std::size_t floor = 1; floor < run.design().segments.size(); ++floor) {
            run.arrive(run.floor_key());
            run.enter_room(0);
            const auto began = std::chrono::steady_clock::now();
            run.pass_checkpoint(false);
            times.push_back(
                std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count());
        }
    }
    return times;
}

void checkpoint_beside_load(benchmark::State& state) {
    std::vector<double> checkpoints;
    std::vector<double> loads;
    for ([[maybe_unused]] auto pass : state) {
        checkpoints = checkpoint_milliseconds(100);
        for (std::uint64_t seed = 1; seed <= 3; ++seed) {
            std::string last;
            for (const MapLoad& load :
                 play_with_plugin({.seed = seed, .real_loading = true}, descent_design()).loads) {
                // The first load of each map that a checkpoint wrote.
                if (std::exchange(last, load.map) != load.map && load.map.ends_with("b.txt"))
                    loads.push_back(load.milliseconds);
            }
        }
    }
    state.counters = {{"median_ms", rank_value(checkpoints, 0.5)},
                      {"p99_ms", rank_value(checkpoints, 0.99)},
                      {"flare_load_median_ms", rank_value(loads, 0.5)},
                      {"flare_load_least_ms", rank_value(loads, 0)},
                      {"p99_over_load", rank_value(checkpoints, 0.99) / rank_value(loads, 0.5)}};
}
BENCHMARK(checkpoint_beside_load)->Iterations(1)->Unit(benchmark::kSecond);

/// The engine's CPU time for a frame, as the difference between a short play and a long one.
template <typename Play>
double microseconds_a_frame(const Play& play, BotOptions options, double seconds) {
    options.quit_after_seconds = 1;
    const BotResult brief = play(options);
    options.quit_after_seconds = 1 + seconds;
    const BotResult longer = play(options);
    return (longer.engine.cpu_seconds - brief.engine.cpu_seconds) * 1e6 /
           (60 * (longer.game_seconds - brief.game_seconds));
}

/// The same floors with the plugin and exported. The difference includes the engine's work on our signals.
void frame_cost(benchmark::State& state) {
    const Design design = descent_design();
    const GameData game_data = load_game_data(design);
    const auto plugged = [&](const BotOptions& options) { return play_with_plugin(options, design); };
    const auto exported = [&](BotOptions options) {
        const TempFolder scratch;
        const GameHome home(scratch.path());
        const Dungeon dungeon = build_dungeon(design, game_data, {}, Seed(options.seed));
        write_mod(home.mods_folder() / "dungeon", exported_mod(design, game_data, dungeon, "dungeon"));
        options.game = {.engine = find_engine(), .mods = {"dungeon"}};
        // With no display, SDL draws into memory.
        if (std::getenv("DISPLAY") == nullptr)
            options.game.environment = {{"SDL_VIDEODRIVER", "dummy"}, {"SDL_AUDIODRIVER", "dummy"}};
        return run_bot(home, options);
    };
    std::vector<double> added;
    std::vector<double> logic;
    double drawn = 0;
    for ([[maybe_unused]] auto pass : state) {
        for (std::uint64_t seed = 1; seed <= 5; ++seed) {
            logic.push_back(microseconds_a_frame(exported, {.seed = seed}, 120));
            added.push_back(microseconds_a_frame(plugged, {.seed = seed}, 120) - logic.back());
        }
        drawn = microseconds_a_frame(exported, {.seed = 1, .watch = true}, 10);
    }
    state.counters = {{"added_us", rank_value(added, 0.5)},
                      {"logic_alone_us", rank_value(logic, 0.5)},
                      {"drawn_frame_us", drawn},
                      {"added_over_frame", rank_value(added, 0.5) / drawn}};
}
BENCHMARK(frame_cost)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace crescendo
