#pragma once

#include <set>

#include "hands.hpp"
#include "lore.hpp"
#include "sight.hpp"

namespace crescendo::bot {

/// Whether the hero could put the item on now, and would be the better for it.
bool is_upgrade(const Lore& lore, int item);

/// Spends level and power points and puts on better loot, through the menus.
class EquipmentChooser {
public:
    EquipmentChooser(const Lore& lore, bool learns_powers, bool wears_loot)
        : lore_(lore), learns_powers_(learns_powers), wears_loot_(wears_loot) {}

    /// Starts one click or tap. False if nothing is left to do.
    bool act(Hands& hands);
    /// Starts to close a menu. False if none is open.
    static bool close_menus(Hands& hands);

private:
    bool spend_attribute(Hands& hands);
    bool spend_power(Hands& hands);
    bool wear(Hands& hands);
    /// Opens the menu, or clicks in it. A click that was made in the same state before did nothing.
    bool click_once(Hands& hands, Menu menu, Point pixel, int state, int button = SDL_BUTTON_LEFT);

    const Lore& lore_;
    bool learns_powers_;
    bool wears_loot_;
    std::set<std::tuple<int, Menu, Point, int>> tried_;
};

}  // namespace crescendo::bot
