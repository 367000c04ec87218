#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "analysis/study.hpp"

namespace crescendo {

/// With fewer independent runs, no design is called sound, and no cause is called sure.
inline constexpr int least_units = 5;

/// Runs that can be judged together: of one version of one design, in one version of FLARE, by one kind of
/// player.
struct Cohort {
    enum class Kind { reference_bot, other_bot, people };

    std::string design;
    std::string title;
    std::string digest;       ///< Of the design; see digest_played.
    bool superseded = false;  ///< Another version of the design has newer logs.
    std::string label;        ///< What tells it from the study's other cohorts; empty if there are none.
    std::string players;      ///< "people", or such as "the bot average".
    Kind kind = Kind::people;
    bool adaptive = false;  ///< Never so for the reference bot, who should feel any plan as planned.
    Runs runs;
    /// For each run, from 0. One tester's runs share a unit, as do bots' runs of one seed. Only units are
    /// taken to be independent.
    std::vector<int> unit_of;
    int units = 0;
};

/// The largest first, but those of superseded versions last.
std::vector<Cohort> cohorts_of(const Study& study);

/// Such as "12 more testers": what makes the cohort `growth` times as large, and gives it least_units.
std::string more_play_in_words(const Cohort& cohort, double growth);

/// Such as "1 run" and "2 runs".
std::string counted(std::int64_t count, std::string_view noun);

}  // namespace crescendo
