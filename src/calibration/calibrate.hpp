#pragma once

#include <functional>
#include <string>
#include <vector>

#include "calibration/fit.hpp"

namespace crescendo {

struct CalibrationOptions {
    int runs =
        30;  ///< Careers. The last fifth of them, and at least one, judge the model and are not fitted.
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

/// Plays and fits in rounds, from the workshop's model on, so that later rounds try the encounters that the
/// fitted model will choose. The trials point into the workshop, which is left with the new model.
Calibration calibrate(const Engine& engine, const Design& design, Workshop& workshop,
                      const CalibrationOptions& options);

/// For each enemy that the mod adds or changes and a room can hold, its rarest category.
std::vector<std::string> categories_of_mod(const Workshop& workshop, const std::string& mod);

}  // namespace crescendo
