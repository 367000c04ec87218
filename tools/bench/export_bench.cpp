// What an adaptive export costs FLARE's start.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>

#include "run/exports/steered_mod.hpp"
#include "run/plugin_game.hpp"

namespace crescendo {
namespace {

/// CPU seconds from the start of the engine, with its images decoded, until a new hero stands on a map.
double seconds_to_start(const GameHome& home, const std::vector<std::string>& mods) {
    fs::remove_all(home.saves_folder(""));
    return run_bot(home,
                   {.game = {.engine = find_engine(), .mods = mods}, .real_loading = true, .quit_on_map = 1})
        .engine.cpu_seconds;
}

/// Beside the plain export of the same design, and the campaign alone.
void start_with_adaptive_export(benchmark::State& state) {
    constexpr int tries = 5;
    Sources sources;
    const Design design = load_design({}, sources);
    const GameData game_data = load_game_data(design);
    const TempFolder scratch;
    const GameHome home(scratch.path());
    write_mod(home.mods_folder() / "adaptive",
              steered_mod(design, game_data, "adaptive", Seed(1), true).files);
    write_mod(home.mods_folder() / "plain",
              exported_mod(design, game_data, build_dungeon(design, game_data, {"plain"}, Seed(1)), "plain"));
    double campaign = HUGE_VAL, plain = HUGE_VAL, adaptive = HUGE_VAL;
    for ([[maybe_unused]] auto pass : state) {
        for (int i = 0; i < tries; ++i) {
            campaign = std::min(campaign, seconds_to_start(home, game_data.mod_names));
            plain = std::min(plain, seconds_to_start(home, game_data.game.mods_with({"plain"})));
            adaptive = std::min(adaptive, seconds_to_start(home, game_data.game.mods_with({"adaptive"})));
        }
    }
    state.counters = {{"campaign_s", campaign},
                      {"plain_s", plain},
                      {"adaptive_s", adaptive},
                      {"over_campaign", adaptive / campaign},
                      {"over_plain", adaptive / plain}};
}
BENCHMARK(start_with_adaptive_export)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace crescendo
