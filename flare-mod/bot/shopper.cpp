#include "shopper.hpp"

#include <utility>

#include "equipment_chooser.hpp"
#include "sight.hpp"

namespace crescendo::bot {

bool Shopper::act(Hands& hands) {
    constexpr int enough_potions = 6;
    const bool trading = sight::is_open(Menu::vendor);
    if (!trading && !sight::is_open(Menu::book) && !sight::is_open(Menu::conversation)) return false;
    const auto [asked, had] = std::exchange(asked_, {});
    if (asked != 0 && sight::item_count(asked) > had) ++purchases_;
    for (const Slot& slot : trading ? sight::stock() : std::vector<Slot>{}) {
        const bool heals = lore_.power(lore_.item(slot.item).power).heals;
        const bool wanted =
            heals ? sight::item_count(slot.item) < enough_potions : is_upgrade(lore_, slot.item);
        if (!wanted || !tried_.insert(slot.pixel).second) continue;
        asked_ = {slot.item, sight::item_count(slot.item)};
        hands.control_click(slot.pixel);
        return true;
    }
    tried_.clear();
    hands.tap(SDL_SCANCODE_ESCAPE);
    return true;
}

}  // namespace crescendo::bot
