#pragma once

#include <string>
#include <vector>

#include "analysis/study.hpp"
#include "base/statistics.hpp"
#include "player/style.hpp"

namespace crescendo {

inline constexpr int profile_folds = 5;
inline constexpr std::size_t least_profiled_runs = 10;

/// Three styles fitted to some runs, and how well such fits predict runs that they did not see.
struct StyleFit {
    StyleModel model;
    /// The mean log-likelihood of a held-out run; higher is better.
    Estimate em;
    Estimate k_means;
    Estimate em_lead;  ///< The first less the second, run by run.
};

/// Clusters the runs that finished a floor, knowing nothing of who played them. Throws an InputError at
/// `asker` if they are too few, or do not fall into three clusters.
StyleFit fit_styles(const Runs& runs, Seed seed, const Place& asker);

/// How often a model names the style that a bot was told to play, by the floors before a checkpoint.
struct Recognition {
    int checkpoint = 0;
    Estimate share;
    /// Runs, by the style played and then the style named.
    std::array<std::array<int, style_names.size()>, style_names.size()> confusion{};
};

/// One for each checkpoint that some bot reached.
std::vector<Recognition> recognise_styles(const StyleModel& model, const Runs& runs);

/// How some players fare against the plan. A tester counts once, however many runs they played.
struct SkillFit {
    int players = 0;
    Estimate ratio;   ///< Of felt to planned: the geometric mean of the players'.
    Interval spread;  ///< Eight players in ten have a ratio within this.
};

SkillFit fit_skill(const Runs& runs);

}  // namespace crescendo
