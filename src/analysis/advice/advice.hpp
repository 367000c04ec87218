#pragma once

#include <string>
#include <vector>

#include "analysis/advice/cohort.hpp"
#include "analysis/advice/inference.hpp"

// Each function here takes a `risk`: the most that its chance of giving any advice may be, if nothing is
// wrong.

namespace crescendo {

/// Rooms that differ from the others by a smaller factor are within what a calibrated model gets wrong
/// anyway.
inline constexpr double least_factor = 1.4;

/// One change to make. Keys and commands in its texts stand between backticks.
struct Advice {
    std::string kind;     ///< Such as "enemy" or "dip". docs/playtests.md lists them.
    std::string subject;  ///< The enemy's file, the curve's name, and so on.
    std::string finding;
    std::string evidence;
    std::string edit;
    double worth = 0;  ///< The difficulty that it would put right, summed over a run's rooms.
    bool sure = true;  ///< Else it names a suspect, which more runs would prove or clear.
};

/// Where the rooms that were built do not follow the curve. How they were felt does not matter to it.
std::vector<Advice> advise_on_plans(const Cohort& cohort, double risk);

struct FightFindings {
    std::vector<Advice> advice;
    Measure log_ratio;      ///< Of felt to planned, once the advice is taken.
    int enemies = 0;        ///< The species met,
    int clear_enemies = 0;  ///< and those of which a factor of 2 would more likely than not be found.
};

/// Enemies, bosses, elites, packs, kinds of room and floors that the damage model misjudges.
FightFindings advise_on_fights(const Cohort& cohort, double risk);

/// A room that was played, and what is expected of it once every proven cause is allowed for.
struct JudgedRoom {
    const RoomRecord* played = nullptr;
    double expected = 0;
};

/// Kinds of room that are felt much harder than the others, in too few runs to prove it.
std::vector<Advice> suspect_rooms(const Cohort& cohort, const std::vector<JudgedRoom>& rooms, double risk);

/// Such as "1.90 (95% interval 1.50 to 2.40)", of a logarithm.
std::string times_in_words(const Measure& log_factor);

}  // namespace crescendo
