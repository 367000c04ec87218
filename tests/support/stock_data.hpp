#pragma once

#include "floor/game_data.hpp"
#include "support/shipped_design.hpp"

namespace crescendo::test {

/// The installed game, as `descent` uses it.
inline const GameData& stock_data() {
    static const GameData game_data = load_game_data(shipped_design());
    return game_data;
}

}  // namespace crescendo::test
