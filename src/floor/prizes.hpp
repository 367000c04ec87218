#pragma once

#include "floor/built_floor.hpp"

// What a floor's bosses, side rooms, stairs and shops have for the hero.

namespace crescendo {

/// For a side room that is as dangerous as this.
PrizeKind prize_for_danger(double difficulty);

/// `side_rooms` are the nodes whose fights the hero could leave.
std::vector<Prize> prizes_of(const Design& design, const GameData& game_data, const BuiltFloor& floor,
                             const std::vector<int>& side_rooms);

/// What a shop with `wares` adds to its stock: each class's best gear of the level, slot by slot.
std::vector<int> wares_for(const GameData& game_data, int hero_level);

}  // namespace crescendo
