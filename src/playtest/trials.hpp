#pragma once

#include <string>
#include <vector>

#include "floor/dungeon.hpp"
#include "playtest/fit.hpp"
#include "playtest/launch/engine.hpp"

namespace crescendo {

/// One new hero's way through floors of the design, whose rooms get random difficulties.
struct TrialRun {
    std::string hero_class;
    int floors = 0;  ///< After the design's last floor comes its first again.
    Seed seed;
};

struct TrialRunResult {
    std::vector<Trial> trials;
    std::string trouble;  ///< Why it ended early, if it did.
    double game_seconds = 0;
    double cpu_seconds = 0;
};

/// Each floor takes one of `themes` at random. Throws if the process is interrupted.
TrialRunResult play_trial_run(const Engine& engine, Design design, const GameData& game_data,
                              const std::vector<Theme>& themes, const TrialRun& trial_run);

/// A line for each trial, with the model's forecast.
std::string trials_csv(const std::vector<Trial>& trials, const DamageModel& model);

}  // namespace crescendo
