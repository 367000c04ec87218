#pragma once

#include <array>
#include <string>
#include <vector>

#include "floor/game_data.hpp"

namespace crescendo {

/// The arena plays each fight this often, with other dice, so that luck can be told from a model's error.
inline constexpr int plays_a_trial = 2;

/// One encounter that the reference bot fought in the engine. It points into the game data.
struct Trial {
    Encounter encounter;
    Hero hero;
    std::array<double, plays_a_trial> losses = {};  ///< Shares of maximum health.
    double seconds = 0;  ///< That the fight lasted, on average. 0 if the hero died, or had traps to cross.

    double lost() const { return (losses[0] + losses[1]) / 2; }
};

/// A line for each trial, with the model's forecast.
std::string trials_csv(const std::vector<Trial>& trials, const DamageModel& model);

/// For a calibration to resume from.
std::string write_trials(const std::vector<Trial>& trials);
/// Throws if the text is damaged, or names what the game data lacks.
std::vector<Trial> read_trials(std::string_view text, const GameData& game_data);

}  // namespace crescendo
