#pragma once

#include <set>

#include "hands.hpp"
#include "lore.hpp"

namespace crescendo::bot {

/// Buys from a trader whose stock is open, and closes that and any book.
class Shopper {
public:
    explicit Shopper(const Lore& lore) : lore_(lore) {}

    /// One step. False if neither is open.
    bool act(Hands& hands);

private:
    const Lore& lore_;
    std::set<Point> tried_;  ///< Slots of this visit. FLARE refuses what the hero cannot pay for.
};

}  // namespace crescendo::bot
