#pragma once

#include <string>
#include <vector>

#include "flare/events/signals.hpp"

// Stock FLARE has no signal for damage. But a passive power can run a script on each frame in which
// health is under, or at least, a percentage, and a status can switch a passive on. So there are two rungs
// for every second percent, and only those next to the last known health are on: silent until it changes.
// Each rung's script moves those statuses itself, so the ladder works with or without a plugin listening.

namespace crescendo {

/// To append to powers/powers.txt: the rungs, and a power that signals `death`.
std::string ladder_powers();
/// To append to a class's tree of powers, which gives its heroes those, unseen.
std::string ladder_tree();
/// The `under` and `over` signals.
std::vector<Signal> ladder_rungs();
/// Switches on the rungs around the health that this one has found.
std::string rung_script(Signal rung);
/// For a hero at full health, whatever rungs their save had on.
std::string ladder_reset_script();

/// Follows the hero's health from the rungs that fire. Amounts are shares of maximum health.
class HealthGauge {
public:
    /// Gives the health lost since the last rung.
    double hear(Signal rung);
    /// Gives all that was left, or 0 if the death is already known.
    double die();

private:
    int percent_ = 100;  ///< Rounded down to a rung.
    bool dead_ = false;
};

}  // namespace crescendo
