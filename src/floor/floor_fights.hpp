#pragma once

#include "floor/built_floor.hpp"
#include "player/events.hpp"

namespace crescendo {

FloorFights choose_fights(const Design& design, const GameData& game_data, const FloorOrder& order,
                          const Layout& layout, Seed seed);

/// Who is in an encounter, with those that are alike counted together.
std::vector<FoeFacts> describe_foes(const Encounter& encounter);

}  // namespace crescendo
