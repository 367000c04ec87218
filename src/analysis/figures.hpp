#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/study.hpp"
#include "base/statistics.hpp"

namespace crescendo {

/// The checkpoint by which a player's style should be known.
inline constexpr int style_deadline = 2;

/// The rooms whose target lies in one tenth of the range: 0 to 0.1, 0.1 to 0.2, and so on.
struct Tenth {
    double target = 0;  ///< Their mean.
    Estimate felt;
};

/// How closely felt difficulty follows the target.
struct Following {
    std::vector<Tenth> tenths;  ///< Those that have rooms.
    Estimate error;             ///< sqrt(Σ (target − felt)² / Σ target²) over the tenths.
};

/// What a set of runs shows. Safe rooms and rooms never entered are left out.
struct Figures {
    int runs = 0;
    int bot_runs = 0;
    std::map<std::string, int> outcomes;
    Following following;
    std::map<std::string, Following> by_class;
    Estimate rank_correlation;  ///< Of planned and felt, over single rooms.
    Estimate shuffled_correlation;
    Estimate gap;     ///< Mean felt less the starting curve's mean, after the first floor.
    Estimate deaths;  ///< A run.
    Estimate minutes;
    Estimate style_recognised;  ///< The share of bots' runs whose log names their style by the deadline.
    std::map<std::string, Estimate> ratings;
};

Figures compute_figures(const Runs& runs);
Following following_of(const Runs& runs);

/// "unfinished" for a log without an end.
std::string outcome_of(const PlayRecord& run);

/// The index in style_names of the style that a bot was told to play; nothing for a person.
std::optional<std::size_t> bot_style(const PlayRecord& run);

/// Nothing if the log does not say, and the curve had changed by then.
std::optional<double> starting_target(const PlayRecord& run, const RoomRecord& room);

}  // namespace crescendo
