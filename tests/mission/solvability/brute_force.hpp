#pragma once

#include "base/random.hpp"
#include "mission/solvability/puzzle.hpp"

namespace crescendo::test {

struct PlayedOut {
    std::vector<bool> reached;
    bool can_get_stuck = false;  ///< Some moment of play has no way to the goal.

    bool is_sound() const;
};

/// Plays every sequence of single steps, by the words of mission.hpp and with no shortcut.
PlayedOut play_out(const Puzzle& puzzle);

/// Up to 7 places, connected, with every kind of link, lock and token.
Puzzle random_puzzle(Random& random);

}  // namespace crescendo::test
