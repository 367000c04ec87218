#pragma once

#include "floor/game_data.hpp"

namespace crescendo {

/// A design that a player can choose inside the game.
struct Offer {
    std::string reference;  ///< As a DesignRequest names it.
    Design design;
};

/// The design of `present`, the default one, and then the other shipped ones. FLARE cannot change its mods
/// while it runs, so any that needs others than `running` has is left out, as is any that cannot be read.
std::vector<Offer> offered_designs(const DesignRequest& present, const GameData& running);

}  // namespace crescendo
