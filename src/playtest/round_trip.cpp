#include "playtest/round_trip.hpp"

#include <fmt/format.h>

#include <chrono>

#include "flare/events/vocabulary.hpp"
#include "floor/seasoned_hero.hpp"

namespace crescendo {
namespace {

/// A working FLARE takes a second or two, and one that cannot hear shows it as fast. This is for one that
/// hangs.
constexpr auto longest_round_trip = std::chrono::seconds(45);

std::string engine_output(const GameHome& home) {
    constexpr std::size_t longest = std::size_t{1} << 30;
    return read_bytes(home.engine_log(), longest);
}

bool contains(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

/// From `start` to the end of its line.
std::string line_from(const std::string& text, std::size_t start) {
    return text.substr(start, text.find_first_of("\r\n", start) - start);
}

std::string last_line(const std::string& text) {
    const std::size_t end = text.find_last_not_of("\r\n");
    return end == std::string::npos ? "nothing" : line_from(text, text.rfind('\n', end) + 1);
}

}  // namespace

std::optional<Fault> round_trip_fault(const GameHome& home, const Engine& engine) {
    const std::string output = engine_output(home);
    if (contains(output, plugin_hears_line)) return std::nullopt;
    const Place place{engine.program.generic_string()};
    const std::string mend =
        "use a FLARE that has SDL2 as a library of its own and is no Snap, or play a mod from `crescendo "
        "generate`";
    if (const std::size_t error = output.find(plugin_error_start); error != std::string::npos) {
        return Fault{
            place,
            "the plugin failed: " + line_from(output, error + std::string_view(plugin_error_start).size()),
            "`crescendo doctor` shows what it found"};
    }
    if (contains(output, map_load_start) && !contains(output, plugin_loaded_line))
        return Fault{place, "the plugin did not load into FLARE", mend};
    if (!contains(output, unheard_map))
        return Fault{place, "FLARE did not get as far as a map, and last said: " + last_line(output), mend};
    return Fault{place, "the plugin is loaded, but does not hear FLARE", mend};
}

std::optional<Fault> try_round_trip(const Engine& engine, const DesignRequest& request) {
    Sources sources;
    const Design design = load_design(request, sources);
    const GameData game_data = load_game_data(design);
    const TempFolder scratch;
    const GameHome home(scratch.path());
    const Launch trial{.request = request, .seed = 1, .campaign = design.entrance.has_value()};
    EngineOptions game = prepare_game(home, engine, trial, design, game_data);
    const Teleport start =
        design.entrance ? Teleport{design.entrance->map, design.entrance->at} : Teleport{spawn_map};
    game.slot =
        add_save(home, plugin_save_prefix(trial), SeasonedHeroes(game_data).save("", 1, 1, start)).position;
    game.headless = true;
    const auto deadline = std::chrono::steady_clock::now() + longest_round_trip;
    game.should_kill = [&](int /*process*/) {
        const std::string output = engine_output(home);
        return contains(output, plugin_hears_line) || contains(output, plugin_error_start) ||
               contains(output, unheard_map) || std::chrono::steady_clock::now() > deadline;
    };
    if (run_engine(home, game).interrupted) throw std::runtime_error("interrupted");
    return round_trip_fault(home, engine);
}

}  // namespace crescendo
