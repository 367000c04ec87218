#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flare/files/translations.hpp"

// What a hero can win on a floor, as FLARE's files will have it.

namespace crescendo {

struct BoonOffer {
    std::string name;
    Message label;  ///< Its title and its numbers.
};

/// An item, or some gold.
struct Gift {
    std::string hero_class;  ///< Empty for any.
    int item = 0;
    int gold = 0;
    std::string name;  ///< The item's.
};

/// It goes straight into the hero's bag, where a death cannot lose it.
struct Prize {
    int node = 0;            ///< It is won when that room's foes are dead,
    bool by_stairs = false;  ///< or else, if this is set, at the stairs.
    std::string needs;       ///< A status; empty for none.
    Message announcement;
    std::vector<Gift> gifts;
};

struct Winnings {
    std::vector<BoonOffer> offers;       ///< The hero may take one.
    std::vector<std::string> all_boons;  ///< Any that a hero could hold. Empty if the design has no boons.
    std::vector<Prize> prizes;
};

}  // namespace crescendo
