#include "equipment_chooser.hpp"

#include <algorithm>

namespace crescendo::bot {
namespace {

/// In the order of Menu.
constexpr std::array menu_keys = {SDL_SCANCODE_I, SDL_SCANCODE_P, SDL_SCANCODE_C};

/// FLARE puts a power on the action bar when it is bought.
bool is_new_kind(const Lore& lore, const PowerLore& power) {
    const auto is_lacking = [&](bool PowerLore::* kind) {
        return power.*kind && std::ranges::none_of(sight::action_bar(),
                                                   [&](std::size_t id) { return lore.power(id).*kind; });
    };
    return is_lacking(&PowerLore::buffs) || is_lacking(&PowerLore::hits_many);
}

}  // namespace

bool is_upgrade(const Lore& lore, int item) {
    const std::optional<std::size_t> slot = lore.slot_for(item);
    if (!slot) return false;
    const int present = sight::worn().at(*slot).item;
    // Another kind of weapon would not suit the hero's attacks, and an empty hand is the bow's.
    return lore.item(item).weapon == lore.item(present).weapon && lore.worth(item) > lore.worth(present) &&
           lore.can_wear(item);
}

bool EquipmentChooser::act(Hands& hands) {
    return spend_attribute(hands) || spend_power(hands) || (wears_loot_ && wear(hands)) || close_menus(hands);
}

bool EquipmentChooser::close_menus(Hands& hands) {
    for (std::size_t menu = 0; menu < menu_keys.size(); ++menu) {
        if (!sight::is_open(static_cast<Menu>(menu))) continue;
        hands.tap(menu_keys[menu]);
        return true;
    }
    return false;
}

bool EquipmentChooser::click_once(Hands& hands, Menu menu, Point pixel, int state, int button) {
    const std::tuple attempt = {sight::hero().level, menu, pixel, state};
    if (tried_.contains(attempt)) return false;
    if (sight::is_open(menu)) {
        tried_.insert(attempt);
        hands.click(pixel, button);
    } else {
        hands.tap(menu_keys.at(static_cast<std::size_t>(menu)));
    }
    return true;
}

bool EquipmentChooser::spend_attribute(Hands& hands) {
    constexpr int defence = 3;
    const std::vector<int>& values = sight::attributes();
    if (sight::attribute_points() <= 0 || values.size() <= defence) return false;
    // Three points in the class's own attribute to two in defence meet what the loot asks for.
    const auto own =
        static_cast<int>(std::max_element(values.begin(), values.begin() + defence) - values.begin());
    const int choice = 3 * values[defence] < 2 * values[own] ? defence : own;
    return click_once(hands, Menu::character, sight::attribute_button(choice), sight::attribute_points());
}

bool EquipmentChooser::spend_power(Hands& hands) {
    const int points = sight::power_points();
    if (points <= 0) return false;
    const std::vector<PowerCell> cells = sight::power_cells();
    for (const PowerCell& cell : cells) {
        if (learns_powers_ && !cell.owned && is_new_kind(lore_, lore_.power(cell.power)) &&
            click_once(hands, Menu::powers, cell.pixel, points))
            return true;
    }
    // The other points go to passive powers, and then to those that it has.
    for (const bool passive : {true, false}) {
        for (const PowerCell& cell : cells) {
            if (lore_.power(cell.power).passive != passive) continue;
            const auto pixel = passive && !cell.owned ? cell.pixel : cell.upgrade;
            if (pixel && click_once(hands, Menu::powers, *pixel, points)) return true;
        }
    }
    return false;
}

bool EquipmentChooser::wear(Hands& hands) {
    return std::ranges::any_of(sight::carried(), [&](const Slot& slot) {
        return slot.item != 0 && is_upgrade(lore_, slot.item) &&
               click_once(hands, Menu::inventory, slot.pixel, slot.item, SDL_BUTTON_RIGHT);
    });
}

}  // namespace crescendo::bot
