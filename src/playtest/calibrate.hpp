#pragma once

#include <functional>
#include <string>
#include <vector>

#include "playtest/trials.hpp"

namespace crescendo {

struct CalibrationOptions {
    int runs =
        30;  ///< Trial runs. The last fifth of them, and at least one, judge the model and are not fitted.
    int floors = 5;
    int jobs = 1;
    Seed seed;
    std::vector<Theme> themes;
    std::function<void(const std::string&)> tell;  ///< Takes lines of progress and warnings.
};

struct Calibration {
    DamageModel model;
    std::vector<Trial> fitted;
    std::vector<Trial> held_out;  ///< Built by the finished model.
    double game_seconds = 0;
    double cpu_seconds = 0;  ///< The engine's.
};

/// Plays and fits in rounds, from the game data's model on, so that later rounds try the encounters that the
/// fitted model will choose. The trials point into the game data, which is left with the new model.
Calibration calibrate(const Engine& engine, const Design& design, GameData& game_data,
                      const CalibrationOptions& options);

/// For each enemy that the mod adds or changes and a room can hold, its rarest category.
std::vector<std::string> categories_of_mod(const GameData& game_data, const std::string& mod);

}  // namespace crescendo
