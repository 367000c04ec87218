#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "mission/solvability/puzzle.hpp"

namespace crescendo {

/// A puzzle in which places that a player can always walk between, both ways, are one zone.
struct Zones {
    /// One direction of a link between zones, or of a door within one that can take a key.
    struct Way {
        int from = 0;
        int to = 0;
        int link = 0;
        bool backward = false;
        const Lock* lock = nullptr;  ///< None unless it is a door.
        int key = -1;                ///< The token that opening it uses up.
        int door = -1;               ///< Counts only the doors that have ways.
        bool is_free = true;         ///< It can always be taken, with no key.
        bool uneven = false;         ///< It opens from both sides, but not for the same key.
    };

    int count = 0;
    int doors = 0;
    std::vector<int> of_place;
    std::vector<Way> ways;        ///< By `from`.
    std::vector<Pickup> pickups;  ///< By `place`, which is a zone here. Only those that some door needs.

    std::span<const Way> ways_from(int zone) const {
        return std::ranges::equal_range(ways, zone, {}, &Way::from);
    }
};

/// They borrow the puzzle's locks.
Zones zones_of(const Puzzle& puzzle);

/// True only if, after any one-way passage, the player can walk back to it at no cost.
bool is_reversible(const Zones& zones, int start);

}  // namespace crescendo
