#include "lore.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "combat/bestiary.hpp"

namespace crescendo::bot {
namespace {

double number_in(const KeySection& section, std::string_view key) {
    return parse_number(section.get(key)).value_or(0);
}

double mean_of_range(Fields range) {
    const int least = range.integer();
    return (least + std::max(least, range.integer())) / 2.0;
}

double duration_seconds(const std::string& text) {
    const double number = parse_number(text.substr(0, text.find_first_of("ms"))).value_or(0);
    return text.ends_with("ms") || !text.ends_with('s') ? number / 1000 : number;
}

ItemLore item_in(const KeySection& section) {
    ItemLore item = {.type = section.get("item_type"),
                     .power = Fields(section.get("power")).integer(),
                     .quest = section.get("quest_item") == "true"};
    const std::string damage_text = section.get("dmg");
    Fields damage(damage_text);
    item.weapon = damage.text();
    // The price stands for the bonuses, which are of too many kinds to weigh.
    item.worth = 3 * mean_of_range(damage) + 10 * mean_of_range(Fields(section.get("abs"))) +
                 number_in(section, "price") / 100;
    return item;
}

PowerLore power_in(const KeySection& section) {
    PowerLore power = {.mana = static_cast<float>(number_in(section, "requires_mp")),
                       .aim_assist = section.get("aim_assist") == "true",
                       .passive = section.get("passive") == "true",
                       .item = Fields(section.get("requires_item")).integer()};
    // A blow starts a cell ahead of the hero; the margin allows for a target that moves.
    constexpr double arm = 1, margin = 0.3;
    const double flight = number_in(section, "speed") * duration_seconds(section.get("lifespan"));
    power.reach = static_cast<float>(arm + flight + number_in(section, "radius") - margin);
    for (const KeyLine& line : section.lines) {
        if (line.key != "post_effect") continue;
        power.heals |= line.value.starts_with("hp_restore");
        power.restores_mana |= line.value.starts_with("mp_restore");
    }
    return power;
}

}  // namespace

Lore::Lore(const ModStack& mods) {
    for (const KeySection& section : split_at_ids(mods.read("items/items.txt"))) {
        items_.emplace(Fields(section.get("id")).integer(), item_in(section));
    }
    for (const KeySection& section : split_at_ids(mods.read("powers/powers.txt"))) {
        powers_.emplace(Fields(section.get("id")).integer(), power_in(section));
    }
    items_[0] = {};
    powers_[0] = {};
}

const ItemLore& Lore::item(int id) const {
    return items_.at(items_.contains(id) ? id : 0);
}

const PowerLore& Lore::power(std::size_t id) const {
    return powers_.at(powers_.contains(id) ? id : 0);
}

}  // namespace crescendo::bot
