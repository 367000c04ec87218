#pragma once

#include <string>

#include "flare/events/signals.hpp"
#include "flare/files/game.hpp"

// What each signal's script does in the game. FLARE 1.15 reads a script only once, so none of this depends on
// how play has gone: what must be remembered is kept in the game's own statuses.

namespace crescendo {

/// A script that saves the game and then runs `event`, so that the next floor is sized to the hero as they
/// now are.
std::string after_saving(const std::string& event);

/// The statuses that a signal keeps, and the signal that follows it. Empty for most.
std::string bookkeeping_script(Signal signal);

/// Readies the statuses of a floor with so many rooms, and lets its foes appear.
std::string arrival_script(int rooms);

/// Takes the hero's keys, which open doors on their own floor only, and then does `teleport`. A side
/// dungeon's quest stays finished until the next run's first floor.
std::string leaving_script(const Game& game, const KeyLine& teleport, bool side_dungeon);

}  // namespace crescendo
