#pragma once

#include <string>
#include <vector>

#include "flare/events/signals.hpp"
#include "flare/files/ids.hpp"

// Stock FLARE has no signal for damage. But it runs a passive power's script when the hero comes to meet the
// power's requirements, and one requirement is health under a percentage. So the hero has an unseen passive
// power, a rung, at every second percent. A rung fires each time that health falls past it.

namespace crescendo {

/// The health that each firing stands for, as a share of the maximum.
inline constexpr double rung_height = 0.02;

/// To append to powers/powers.txt: the rungs, and a power that signals `death`.
std::string ladder_powers(const IdMoves& moves);
/// Our mod's copy of a class's tree of powers, which gives its heroes those and the recall, unseen. `own` is
/// the text of the copy that it replaces or adds to.
std::string ladder_tree(const std::string& own, const IdMoves& moves);
/// The `under` signals.
std::vector<Signal> ladder_rungs();
/// The rung that is nearest to a share of maximum health.
Signal rung_at(double health);
/// A status that the rung sets when it fires. Whatever waits for it must unset it.
std::string rung_status(Signal rung);

}  // namespace crescendo
