// What the plugin costs the game, beside what the real engine spends itself.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "base/install.hpp"
#include "export/plain_export.hpp"
#include "player/log.hpp"
#include "playtest/plugin_game.hpp"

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

/// `checkpoints` gets the milliseconds for which each held the game.
BotResult play_with_plugin(BotOptions options, const Design& design,
                           std::vector<double>* checkpoints = nullptr) {
    const TempFolder scratch;
    const GameHome home(scratch.path());
    options.game = prepare_game(home, find_engine(), {.seed = options.seed, .bot = "average"}, design,
                                load_game_data(design));
    BotResult result = run_bot(home, options);
    if (checkpoints == nullptr) return result;
    const PlayLog log = read_log(plugin_home(home.folder()).log_file(1));
    for (const event::Checkpoint& line : log.record.checkpoints()) checkpoints->push_back(line.regenerate_ms);
    return result;
}

/// In the engine, after a bot's real fights and from its real save.
void checkpoint_beside_load(benchmark::State& state) {
    constexpr std::uint64_t runs = 26, runs_with_real_loading = 3;
    std::vector<double> checkpoints;
    std::vector<double> loads;
    for ([[maybe_unused]] auto pass : state) {
        for (std::uint64_t seed = 1; seed <= runs; ++seed) {
            const BotOptions options{.seed = seed, .real_loading = seed <= runs_with_real_loading};
            std::string last;
            for (const MapLoad& load : play_with_plugin(options, descent_design(), &checkpoints).loads) {
                const bool is_first_load = load.map != last;
                last = load.map;
                if (options.real_loading && is_first_load && load.map.ends_with("b.txt"))
                    loads.push_back(load.milliseconds);
            }
        }
    }
    // The bot times a load from its loading screen, so it includes most of the checkpoint.
    state.counters = {{"checkpoints", static_cast<double>(checkpoints.size())},
                      {"median_ms", rank_value(checkpoints, 0.5)},
                      {"p99_ms", rank_value(checkpoints, 0.99)},
                      {"flare_load_median_ms", rank_value(loads, 0.5)},
                      {"p99_over_load", rank_value(checkpoints, 0.99) / rank_value(loads, 0.5)}};
}
BENCHMARK(checkpoint_beside_load)->Iterations(1)->Unit(benchmark::kSecond);

/// Adds the checkpoints of one run of `descent`, which the program in `build` has a bot play.
void time_checkpoints(const fs::path& build, int seed, std::vector<double>& milliseconds) {
    const TempFolder scratch;
    const ProcessResult result =
        run_process({.arguments = {fs::absolute(build / "crescendo").generic_string(), "playtest", "descent",
                                   "--runs", "1", "--seed", std::to_string(seed), "--out", "logs"},
                     .folder = scratch.path(),
                     .output = scratch / "output"});
    if (result.status != 0) throw std::runtime_error(read_bytes(scratch / "output"));
    for (const std::string& name : files_under(scratch / "logs")) {
        if (!name.ends_with(".jsonl")) continue;
        const PlayLog log = read_log(scratch / "logs" / name);
        for (const event::Checkpoint& line : log.record.checkpoints())
            milliseconds.push_back(line.regenerate_ms);
    }
}

/// This build beside the one in the folder CRESCENDO_OTHER_BUILD. They take turns, so that they share the
/// noise.
void checkpoint_beside_build(benchmark::State& state) {
    const std::string other = environment_variable("CRESCENDO_OTHER_BUILD");
    if (other.empty()) return state.SkipWithError("set CRESCENDO_OTHER_BUILD to another build's folder");
    std::vector<double> ours, theirs;
    for ([[maybe_unused]] auto pass : state) {
        for (int seed = 1; seed <= 8; ++seed) {
            time_checkpoints(library_folder(), seed, ours);
            time_checkpoints(other, seed, theirs);
        }
    }
    state.counters = {{"median_ms", rank_value(ours, 0.5)},
                      {"other_median_ms", rank_value(theirs, 0.5)},
                      {"ratio", rank_value(ours, 0.5) / rank_value(theirs, 0.5)}};
}
BENCHMARK(checkpoint_beside_build)->Iterations(1)->Unit(benchmark::kSecond);

/// One hero plays run after run in one process.
void hours_of_play(benchmark::State& state) {
    constexpr double hour = 3600;
    for ([[maybe_unused]] auto pass : state) {
        for (const int hours : {1, 3}) {
            const BotResult result = play_with_plugin(
                {.seed = 1, .quit_after_seconds = hours * hour, .goes_on = true}, descent_design());
            if (result.outcome != BotOutcome::quit) state.SetLabel("the bot ended early: " + result.reason);
            state.counters[fmt::format("hours_played_{}", hours)] = result.game_seconds / hour;
            state.counters[fmt::format("peak_megabytes_{}", hours)] =
                static_cast<double>(result.engine.peak_kilobytes) / 1024;
        }
    }
}
BENCHMARK(hours_of_play)->Iterations(1)->Unit(benchmark::kSecond);

/// The engine's CPU time for a frame, as the difference between a short play and a long one.
template <typename Play>
double microseconds_a_frame(const Play& play, BotOptions options, double seconds) {
    // A seed plays the same every time, so all that is over the least time is other programs' doing.
    const auto least_of_three = [&](double game_seconds) {
        options.quit_after_seconds = game_seconds;
        std::vector<BotResult> plays(options.watch ? 1 : 3);
        for (BotResult& result : plays) result = play(options);
        return std::ranges::min(plays, {}, [](const BotResult& result) { return result.engine.cpu_seconds; });
    };
    // On 1.15 the plugin's first floor is loaded after a second, and both plays must include that load.
    constexpr double start_up = 4;
    const BotResult brief = least_of_three(start_up);
    const BotResult longer = least_of_three(start_up + seconds);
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
        options.game = {.engine = find_engine(), .mods = game_data.game.mods_with({"dungeon"})};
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
                      {"added_over_logic", rank_value(added, 0.5) / rank_value(logic, 0.5)},
                      {"drawn_frame_us", drawn},
                      {"added_over_frame", rank_value(added, 0.5) / drawn}};
}
BENCHMARK(frame_cost)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace crescendo
