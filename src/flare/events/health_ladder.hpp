#pragma once

#include <string>
#include <string_view>
#include <vector>

// Stock FLARE has no signal for damage. But a passive power can run a script on each frame in which
// health is under, or at least, a percentage, and a status can switch a passive on. So there are two rungs
// for every second percent, and only those next to the health last heard of are on: silent until it changes.

namespace crescendo {

/// To append to powers/powers.txt: the rungs, and a power that signals "death".
std::string ladder_powers();
/// powers/trees/default.txt, which gives every hero those powers, unseen.
std::string ladder_tree();
/// The paths of the scripts that they open.
std::vector<std::string> ladder_signals();

/// Follows the hero's health along the ladder.
class HealthGauge {
public:
    struct Step {
        std::string script;  ///< The answer, which moves the rungs.
        double lost = 0;     ///< A share of maximum health.
    };

    /// For a hero at full health, whatever rungs their save had on.
    std::string reset();
    /// The signal "under" or "over" of a rung.
    Step hear(std::string_view kind, int percent);
    /// All that was left, or 0 if the death is already known.
    double die();

private:
    int percent_ = 100;  ///< Rounded down to a rung.
    bool dead_ = false;
};

}  // namespace crescendo
