#pragma once

#include <string>
#include <vector>

#include "design/decision.hpp"
#include "export/ledger.hpp"

namespace crescendo {

/// What a steered mod can know at a checkpoint.
struct Tally {
    double ratio = 1;  ///< As in Skill.
    int deaths = 0;    ///< On the last floor.
    int all_deaths = 0;
};

/// The sum of its rooms' targets.
double floor_difficulty(const PlannedSegment& floor);

/// A design's rules, as far as a mod with no plugin can follow them.
class ExportRules {
public:
    explicit ExportRules(const Design& design);

    /// For each rule that is left out in whole or in part, what is done in its place.
    const std::vector<std::string>& warnings() const { return warnings_; }
    bool empty() const { return design_.adaptation.rules.empty(); }
    bool asks_about(const std::string& fact) const;

    /// What the plugin would decide before `floor`, with the shift rounded to a tenth. `plan` is the run's
    /// under the heading of `before`. The reason is empty if nothing changes.
    Steering decide(const Plan& plan, int floor, const Steering& before, const Tally& tally) const;

private:
    Design design_;  ///< With only the rules that are kept.
    std::vector<std::string> warnings_;
};

}  // namespace crescendo
