#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "flare/events/health_ladder.hpp"
#include "run/run.hpp"

namespace crescendo {

/// Hears the game's signals, moves the run on, and answers with scripts.
class Conductor {
public:
    /// Writes the mod. Throws InputError if the launch's design or FLARE's data cannot be read.
    explicit Conductor(PluginHome home);

    /// Whether `answer` could have anything to say of a path. It is cheap, since every open passes here.
    static bool concerns(std::string_view path);
    std::optional<std::string> answer(std::string_view path);
    void before_save(const fs::path& path);
    void leave(const std::string& outcome);

    const Launch& launch() const { return launch_; }
    /// Null until a hero has come to a floor.
    Run* run() { return run_.get(); }
    /// Counts arrivals on a floor and ticks of play, so that the overlay can tell a change and a pause.
    int arrivals() const { return arrivals_; }
    long ticks() const { return ticks_; }

private:
    std::string hear(std::string_view kind, int number);
    std::string hear_in_run(std::string_view kind, int number);
    std::string begin();
    std::string arrive(FloorKey key);
    std::string go_to_floor() const;

    PluginHome home_;
    Launch launch_;
    fs::path avatar_;
    std::unique_ptr<Run> run_;
    bool on_floor_ = false;  ///< The map that the game shows is the run's floor.
    HealthGauge gauge_;
    int room_ = 0;
    int begun_ = 0;
    int arrivals_ = 0;
    long ticks_ = 0;
};

}  // namespace crescendo
