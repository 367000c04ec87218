#pragma once

#include <set>

#include "hands.hpp"
#include "lore.hpp"

namespace crescendo::bot {

/// Buys from a trader whose stock is open, and closes that and any book or conversation.
class Shopper {
public:
    explicit Shopper(const Lore& lore) : lore_(lore) {}

    /// One step. False if none is open.
    bool act(Hands& hands);
    int purchases() const { return purchases_; }

private:
    const Lore& lore_;
    int purchases_ = 0;
    std::pair<int, int> asked_ = {0, 0};  ///< The item that it last clicked on, and how many it had before.
    std::set<Point> tried_;  ///< Slots of this visit. FLARE refuses what the hero cannot pay for.
};

}  // namespace crescendo::bot
