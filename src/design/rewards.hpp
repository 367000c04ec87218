#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "base/toml.hpp"

namespace crescendo {

/// From the least to the greatest. A find is one of the named items that only Crescendo has.
enum class PrizeKind { gold, armour, weapon, find };

inline constexpr auto prize_names = std::to_array<std::string_view>({"gold", "armour", "weapon", "find"});

inline constexpr int most_boons_on_offer = 4;

/// A design's `[rewards]`. See docs/rewards.md.
struct Rewards {
    int boons = 0;                        ///< On offer at each checkpoint.
    std::vector<std::string> boon_names;  ///< Those that can be offered. Empty for all.
    bool prizes = false;                  ///< Bosses, side rooms and floors pay.
    /// The share of a hero's edge over the usual hero of their level that the fights do not take back.
    double keep_edge = 0;
    Place place;
};

/// A design's `[ranks]`, which a player unlocks by winning.
struct Ranks {
    int most = 0;
    double step = 0;  ///< What each adds to `full_damage`, as a share of it.
};

/// These throw InputError.
Rewards read_rewards(const Toml& design);
Ranks read_ranks(const Toml& design);

}  // namespace crescendo
