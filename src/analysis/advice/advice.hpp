#pragma once

#include <string>
#include <vector>

#include "analysis/advice/cohort.hpp"
#include "analysis/advice/inference.hpp"

// Each function here takes a `risk`: the most that its chance of giving any advice may be, if nothing is
// wrong.

namespace crescendo {

/// What is felt within this factor of its plan plays as drawn.
inline constexpr double tolerated_factor = 1.25;

/// One change to make. Keys and commands in its texts stand between backticks.
struct Advice {
    std::string kind;     ///< Such as "enemy" or "dip". docs/playtests.md lists them.
    std::string subject;  ///< The enemy's file, the curve's name, and so on.
    std::string finding;
    std::string evidence;
    std::string edit;
    double worth = 0;  ///< The difficulty that it would put right, summed over a run's rooms.
};

/// Where the rooms that were built do not follow the curve. How they were felt does not matter to it.
std::vector<Advice> advise_on_plans(const Cohort& cohort, double risk);

struct FightFindings {
    std::vector<Advice> advice;
    Measure log_ratio;         ///< Of felt to planned, once the advice is taken.
    bool unexplained = false;  ///< Some rooms are surely off, but more than one thing could be the cause.
    int enemies = 0;           ///< The species met,
    int clear_enemies = 0;     ///< and those of which a factor of 2 would more likely than not be found.
};

/// Enemies, bosses, elites, packs, kinds of room and floors that the damage model misjudges.
FightFindings advise_on_fights(const Cohort& cohort, double risk);

/// Such as "1.90 (95% interval 1.50 to 2.40)", of a logarithm.
std::string times_in_words(const Measure& log_factor);

inline constexpr const char* or_calibrate =
    " Or fit the model again: `crescendo calibrate DESIGN --out model.toml`, then `model = \"model.toml\"` "
    "in the design.";

}  // namespace crescendo
