// From `play --room` to a hero who can move, beside FLARE's own start into a saved game. It needs a display.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <functional>

#include "base/install.hpp"
#include "floor/entrance_place.hpp"
#include "floor/seasoned_hero.hpp"
#include "playtest/head_start.hpp"

namespace crescendo {
namespace {

/// Both starts are timed until an event under the hero's feet has fired, which it does in the first frame
/// that takes their input. This waits for the mark that the event leaves in a file, and then ends the game.
class FirstFrame {
public:
    FirstFrame(fs::path file, std::string mark) : file_(std::move(file)), mark_(std::move(mark)) {}

    bool operator()(int process) {
        if (seconds_ > 0 || !fs::exists(file_) || read_bytes(file_).find(mark_) == std::string::npos)
            return false;
        seconds_ = std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
        ask_to_end(process);
        return false;
    }
    double seconds() const { return seconds_; }

private:
    fs::path file_;
    std::string mark_;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    double seconds_ = 0;
};

/// A hero of the last floor's level, in the campaign's town, with no plugin.
double own_start_seconds(const fs::path& folder) {
    Sources sources;
    const Design rift = load_design({"rift"}, sources);
    const GameData game_data = load_game_data(rift);
    const Teleport town = way_back_from(*rift.entrance, game_data.mods).teleport;
    const GameHome home(folder);
    forget_runs(home);
    write_atomically(home.mods_folder() / "probe/settings.txt", "game=" + game_data.game.id + '\n');
    write_atomically(home.mods_folder() / "probe" / town.map,
                     write_appended({{.location = Rect{town.to->x, town.to->y, 1, 1},
                                      .mapmod = {{Layer::collision, logged_cell({})}}}}));
    EngineOptions game{.engine = find_engine(), .mods = game_data.game.mods_with({"probe"})};
    game.slot =
        add_save(home, save_prefix(game_data.mods), SeasonedHeroes(game_data).save("", 5, 3, town)).position;
    fs::remove(home.engine_log());
    FirstFrame first(home.engine_log(), "Mapmod");
    game.should_kill = std::ref(first);
    run_engine(home, game);
    return first.seconds();
}

double head_start_seconds(const fs::path& folder) {
    const fs::path log = plugin_home(trial_home(folder)).log_file(1);
    fs::create_directories(folder);
    fs::remove(log);
    FirstFrame first(log, "\"route\"");
    run_process({.arguments = {(library_folder() / "crescendo").generic_string(), "play", "descent",
                               "--floor", "5", "--room", "boss", "--home", folder.generic_string()},
                 .environment = {{"XDG_CONFIG_HOME", (folder / "none").generic_string()}},
                 .folder = folder,
                 .output = folder / "output",
                 .should_kill = std::ref(first)});
    return first.seconds();
}

void play_from_here_beside_flare(benchmark::State& state) {
    if (environment_variable("DISPLAY").empty())
        return state.SkipWithError("run it on a desktop, or under xvfb-run");
    const TempFolder homes;
    std::vector<double> own;
    std::vector<double> ours;
    for ([[maybe_unused]] auto pass : state) {
        own.push_back(own_start_seconds(homes / "own"));
        ours.push_back(head_start_seconds(homes / "ours"));
    }
    if (std::ranges::count(own, 0) + std::ranges::count(ours, 0) > 0)
        return state.SkipWithError("a game did not start");
    // All that is over the least time is other programs' doing.
    state.counters = {{"flare_seconds", std::ranges::min(own)},
                      {"from_here_seconds", std::ranges::min(ours)},
                      {"first_time_ratio", ours.front() / own.front()},
                      {"ratio", std::ranges::min(ours) / std::ranges::min(own)}};
}
BENCHMARK(play_from_here_beside_flare)->Iterations(5)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace crescendo
