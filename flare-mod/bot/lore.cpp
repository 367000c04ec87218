#include "lore.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "flare/files/game.hpp"
#include "flare/files/map_file.hpp"
#include "sight.hpp"

namespace crescendo::bot {
namespace {

double number_in(const KeySection& section, std::string_view key) {
    return parse_number(section.get(key)).value_or(0);
}

PowerLore power_in(const KeySection& section) {
    PowerLore power = {.mana = static_cast<float>(number_in(section, "requires_mp")),
                       .aim_assist = section.get("aim_assist") == "true",
                       .passive = section.get("passive") == "true",
                       .item = Fields(section.get("requires_item")).integer()};
    power.buffs = section.get("buff") == "true" && !power.passive && power.item == 0;
    power.hits_many = (section.get("multitarget") == "true" || number_in(section, "count") > 1) &&
                      section.get("requires_targeting") != "true";
    if (section.get("animation").ends_with("_warning_circle.txt"))
        power.warns_within = static_cast<float>(number_in(section, "radius"));
    power.cooldown_frames = static_cast<int>(seconds_of(section.get("cooldown")) * frames_per_second);
    // A blow starts a cell ahead of the hero; the margin allows for a target that moves.
    constexpr double arm = 1, margin = 0.3;
    const double flight = number_in(section, "speed") * seconds_of(section.get("lifespan"));
    power.reach = static_cast<float>(arm + flight + number_in(section, "radius") - margin);
    for (const KeyLine& line : section.lines) {
        if (line.key != "post_effect") continue;
        power.heals |= line.value.starts_with("hp_restore");
        power.restores_mana |= line.value.starts_with("mp_restore");
    }
    return power;
}

}  // namespace

Lore::Lore(const ModStack& mods, std::string hero_class)
    : items_(mods),
      hero_class_(std::move(hero_class)),
      cell_size_(nominal_cell * art_scale(mods)),
      aim_assist_(Fields(last_value(mods.read("engine/misc.txt"), "aim_assist")).integer()) {
    for (const KeySection& section : split_at_ids(mods.read("powers/powers.txt"))) {
        powers_.emplace(Fields(section.get("id")).integer(), power_in(section));
    }
    powers_[0] = {};
    for (const KeySection& stat : split_at_ids(mods.read("engine/primary_stats.txt")))
        primaries_.push_back(stat.get("id"));
    for (const KeySection& type : split_at_ids(mods.read("engine/damage_types.txt")))
        damage_types_.push_back(type.get("id"));
}

void Lore::learn_random_items(const fs::path& file) {
    if (fs::exists(file)) random_items_ = items_.random_items(read_bytes(file));
}

const Item& Lore::item(int id) const {
    static const Item none;
    const Item* found = random_items_.contains(id) ? &random_items_.at(id) : items_.find(id);
    return found != nullptr ? *found : none;
}

Wearer Lore::wearer() const {
    Wearer hero{sight::hero().level};
    const std::vector<int> values = sight::raised_attributes();
    for (std::size_t i = 0; i < std::min(values.size(), primaries_.size()); ++i)
        hero.primaries[primaries_[i]] = values[i];
    return hero;
}

double Lore::worth(int id) const {
    return items_.worth(item(id), wearer());
}

bool Lore::can_wear(int id) const {
    return item(id).suits(wearer(), hero_class_);
}

std::optional<std::size_t> Lore::slot_for(int id) const {
    const auto slot = std::ranges::find(items_.slots(), item(id).type, &EquipmentSlot::type);
    return slot == items_.slots().end() ? std::nullopt : std::optional(slot - items_.slots().begin());
}

const PowerLore& Lore::power(std::size_t id) const {
    return powers_.at(powers_.contains(id) ? id : 0);
}

}  // namespace crescendo::bot
