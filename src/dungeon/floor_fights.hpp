#pragma once

#include "dungeon/dungeon.hpp"

namespace crescendo {

/// A floor's encounters, by node.
struct FloorFights {
    std::vector<Encounter> encounters;
    std::vector<Encounter> reserves;  ///< Without foes where a room has none.
    std::vector<std::string> warnings;
};

FloorFights choose_fights(const Design& design, const GameData& game_data, const FloorOrder& order,
                          const Layout& layout, Seed seed);

/// Who is in an encounter, with those that are alike counted together.
std::vector<FoeFacts> describe_foes(const Encounter& encounter);

}  // namespace crescendo
