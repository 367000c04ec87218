#pragma once

#include <optional>
#include <string>

#include "base/grid.hpp"
#include "base/toml.hpp"

namespace crescendo {

/// An exported side dungeon takes the ids of its items and powers from one block of this range.
inline constexpr int first_side_id = 10'000, side_ids_a_block = 100, side_id_blocks = 3000;

/// A design's `[entrance]`: where the campaign leads into the dungeon. See docs/campaign.md.
struct Entrance {
    std::string map;  ///< Such as "maps/perdition_harbor.txt".
    Point at;
    std::string quest;            ///< Tells the player of it. Empty for the game's usual words.
    std::optional<int> first_id;  ///< None to draw the block from the mod's name.
    Place place;
};

/// Throws InputError.
Entrance read_entrance(const Toml& table);

}  // namespace crescendo
