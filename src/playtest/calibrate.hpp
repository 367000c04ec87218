#pragma once

#include <functional>
#include <string>
#include <vector>

#include "playtest/arena.hpp"

namespace crescendo {

struct CalibrationOptions {
    /// Each is one hero's turn in the arena. The last fifth of them, from 1 to 60, judge the model and are
    /// not fitted.
    int runs = 60;
    bool fits = true;  ///< If not, every run judges the model in use.
    int floors = 1;    ///< The heroes have the levels of so many floors, from the design's first on.
    int fights_a_run = 120;
    int jobs = 1;
    Seed seed;
    /// Keeps each run's trials. A run that it has is not played again, so it must be of this design and seed.
    fs::path journal;
    std::function<void(const std::string&)> tell;  ///< Takes lines of progress and warnings.
};

struct Calibration {
    DamageModel model;
    std::vector<Trial> fitted;
    std::vector<Trial> held_out;  ///< Built by the finished model.
};

/// Rehearses the design's fights in the arena, and fits the game data's model to them. It plays and fits in
/// rounds, so that later rounds try the encounters that the fitted model will choose. The trials point into
/// the game data, which is left with the new model. The design must have no entrance. Throws if interrupted.
Calibration calibrate(const Engine& engine, const Design& design, GameData& game_data,
                      const CalibrationOptions& options);

/// For each enemy that the mod adds or changes and a room can hold, its rarest category.
std::vector<std::string> categories_of_mod(const GameData& game_data, const std::string& mod);

}  // namespace crescendo
