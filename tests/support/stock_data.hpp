#pragma once

#include <algorithm>

#include "floor/game_data.hpp"
#include "support/shipped_design.hpp"

namespace crescendo::test {

/// The installed game, as `descent` uses it.
inline const GameData& stock_data() {
    static const GameData game_data = load_game_data(shipped_design());
    return game_data;
}

/// One of the game's enemies, by its file's name, at its own level.
inline Combatant stock_foe(const std::string& name) {
    return {&*std::ranges::find(stock_data().bestiary.species, "enemies/" + name + ".txt", &Species::file)};
}

}  // namespace crescendo::test
