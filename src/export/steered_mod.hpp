#pragma once

#include <memory>

#include "export/floor_stock.hpp"
#include "floor/mod/mod_files.hpp"

namespace crescendo {

/// A mod that needs no plugin to choose each floor: by the hero's level and class, by the visit and, if it is
/// adaptive, by the design's rules. See docs/exports.md.
struct SteeredMod {
    ModFiles files;
    std::unique_ptr<FloorStock> stock;
    std::vector<std::string> reasons;  ///< For a change of heading, by the numbers in the ledger.
    /// The floors that the first class meets at the design's level if the curve never changes. The rest are
    /// its `others`.
    Dungeon usual;
};

/// `design` and `game_data` must outlive it.
SteeredMod steered_mod(const Design& design, const GameData& game_data, const std::string& name, Seed seed,
                       bool adaptive);

/// The number in the ledger of a change that the player chose.
inline constexpr int chosen_reason = 0;

}  // namespace crescendo
