// What an adaptive export costs FLARE's start.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <cmath>

#include "export/plain_export.hpp"
#include "export/steered_mod.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/paint/fog.hpp"
#include "playtest/plugin_game.hpp"

namespace crescendo {
namespace {

/// Starts the real engine with one mod or another added to the campaign.
class Starts {
public:
    explicit Starts(const GameData& game_data) : game_(game_data.game) {}

    void install(const std::string& name, const ModFiles& files) const {
        write_mod(home_.mods_folder() / name, files);
    }

    /// For each mod, or for none if its name is empty, the least CPU seconds from the start of the engine,
    /// with its images decoded, until a new hero stands on a map. The mods take turns, so that they share the
    /// noise.
    std::vector<double> seconds(const std::vector<std::string>& mods, int tries) const {
        std::vector<double> least(mods.size(), HUGE_VAL);
        for (int i = 0; i < tries; ++i) {
            for (std::size_t mod = 0; mod < mods.size(); ++mod) {
                fs::remove_all(home_.saves_folder(""));
                const EngineOptions game{
                    .engine = find_engine(),
                    .mods = mods[mod].empty() ? game_.mods : game_.mods_with({mods[mod]})};
                const BotResult result =
                    run_bot(home_, {.game = game, .real_loading = true, .quit_on_map = 1});
                if (result.outcome != BotOutcome::quit) throw std::runtime_error(result.reason);
                least[mod] = std::min(least[mod], result.engine.cpu_seconds);
            }
        }
        return least;
    }

private:
    const Game& game_;
    TempFolder scratch_;
    GameHome home_{scratch_.path()};
};

Design design_named(const std::string& name) {
    Sources sources;
    return load_design({name}, sources);
}

double enemy_files(const ModFiles& files) {
    return static_cast<double>(
        std::ranges::count_if(files, [](const auto& file) { return file.first.starts_with("enemies/"); }));
}

/// Sends new heroes where the campaign would. The mod's fog then lies on that map too, so its tileset needs
/// the padding that the mod gives its own.
void keep_the_campaigns_start(const ModStack& campaign, ModFiles& files) {
    if (files.erase(spawn_map) == 0) return;
    for (const MapEvent& event : read_map(campaign.read(spawn_map), spawn_map).events) {
        if (!event.teleport) continue;
        const std::string& first = event.teleport->map;
        const std::string tileset = read_map(campaign.read(first), first).tileset;
        files.try_emplace(tileset, "APPEND\n" + fog_padding(read_tileset(campaign.read(tileset))));
    }
}

/// What the mod's files add. The hero comes to the campaign's first map with the mod and without.
void start_on_the_same_map(benchmark::State& state, const std::string& name) {
    constexpr int tries = 15;
    const Design design = design_named(name);
    const GameData game_data = load_game_data(design);
    ModFiles files = steered_mod(design, game_data, "adaptive", Seed(1), true).files;
    keep_the_campaigns_start(game_data.mods, files);
    const Starts starts(game_data);
    starts.install("adaptive", files);
    std::vector<double> seconds;
    for ([[maybe_unused]] auto pass : state) seconds = starts.seconds({"", "adaptive"}, tries);
    state.counters = {{"enemy_files", enemy_files(files)},
                      {"without_s", seconds[0]},
                      {"with_s", seconds[1]},
                      {"ratio", seconds[1] / seconds[0]}};
}
BENCHMARK_CAPTURE(start_on_the_same_map, descent, "descent")->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(start_on_the_same_map, rift, "rift")->Iterations(1)->Unit(benchmark::kSecond);

/// With the load of the mod's own first floor. That depends on how many kinds of foe the floor happens to
/// have, so it is a mean over seeds.
void start_on_the_first_floor(benchmark::State& state) {
    constexpr int seeds = 8, tries = 3;
    const Design design = design_named("descent");
    const GameData game_data = load_game_data(design);
    const Starts starts(game_data);
    double campaign = 0, plain = 0, adaptive = 0;
    for ([[maybe_unused]] auto pass : state) {
        for (int number = 1; number <= seeds; ++number) {
            const Seed seed(number);
            starts.install("adaptive", steered_mod(design, game_data, "adaptive", seed, true).files);
            starts.install("plain", exported_mod(design, game_data,
                                                 build_dungeon(design, game_data, {"plain"}, seed), "plain"));
            const std::vector<double> seconds = starts.seconds({"", "plain", "adaptive"}, tries);
            campaign += seconds[0] / seeds;
            plain += seconds[1] / seeds;
            adaptive += seconds[2] / seeds;
        }
    }
    state.counters = {{"campaign_s", campaign},
                      {"plain_s", plain},
                      {"adaptive_s", adaptive},
                      {"over_campaign", adaptive / campaign},
                      {"over_plain", adaptive / plain}};
}
BENCHMARK(start_on_the_first_floor)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace crescendo
