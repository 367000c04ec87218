#pragma once

#include "flare/files/game.hpp"
#include "flare/files/version.hpp"

namespace crescendo::test {

/// The FLARE game that is installed here: 1.14 or 1.15.
inline const Game& stock_game() {
    static const Game game = installed_game();
    return game;
}

inline ModStack stock_mods() {
    return find_installation().mods(stock_game().mods);
}

/// For the few facts that differ between the two.
inline bool stock_is_1_14() {
    return Version::parse(stock_game().oldest_engine) == Version{1, 14};
}

}  // namespace crescendo::test
