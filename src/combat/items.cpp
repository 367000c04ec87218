#include "combat/items.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace crescendo {
namespace {

bool has_key(const KeySection& section, std::string_view key) {
    return std::ranges::count(section.lines, key, &KeyLine::key) > 0;
}

ItemSet read_set(const KeySection& section) {
    ItemSet set{integers_of(section.get("items"))};
    for (const KeyLine& line : section.lines) {
        Fields fields(line.value);
        const int needed = fields.integer();
        if (line.key == "bonus") set.bonuses.emplace_back(needed, Bonus::parse(fields.rest()));
    }
    return set;
}

}  // namespace

ScaledValue::ScaledValue(std::string_view text) {
    for (Fields fields(text); !fields.done();) {
        // A third part and a fourth give the range that a random item is drawn from.
        const std::vector<std::string_view> parts = split(fields.text(), ':');
        const std::string_view name = parts.size() > 1 ? parts[0] : "base";
        const std::string_view given = parts[parts.size() > 1 ? 1 : 0];
        const double value = parse_number(given.substr(0, given.find('%'))).value_or(0);
        if (name == "base") {
            base_ = value;
        } else if (name == "round") {
            rounded_ = given == "true";
        } else if (name == "min" || name == "max") {
            (name == "min" ? least_ : most_) = value;
        } else {
            growth_[std::string(name)] = value;
        }
    }
}

double ScaledValue::at(int item_level, const Wearer& wearer) const {
    double value = base_;
    for (const auto& [name, step] : growth_) {
        if (name == "item_level") value += step * (std::max(item_level, 1) - 1);
        if (name == "player_level") value += step * (wearer.level - 1);
        if (wearer.primaries.contains(name)) value += step * (wearer.primaries.at(name) - 1);
    }
    value = std::max(std::min(value, most_), least_);
    return rounded_ ? std::round(value) : value;
}

Bonus Bonus::parse(std::string_view text) {
    Fields fields(text);
    const std::string stat(fields.text());
    return {stat, ScaledValue(fields.rest()), fields.rest().find('%') != std::string_view::npos};
}

bool Item::suits(const Wearer& wearer, const std::string& hero_class) const {
    const auto has_enough = [&](const auto& needed) {
        const auto own = wearer.primaries.find(needed.first);
        return own == wearer.primaries.end() || own->second >= std::trunc(needed.second.at(level, wearer));
    };
    return wearer.level >= std::trunc(needed_level.at(level, wearer)) &&
           std::ranges::all_of(needed_primaries, has_enough) &&
           (needed_class.empty() || needed_class == hero_class);
}

double Item::mean(const std::string& min, const std::string& max, const Wearer& wearer) const {
    const auto value = [&](const std::string& stat) {
        return base.contains(stat) ? base.at(stat).at(level, wearer) : 0;
    };
    return (value(min) + std::max(value(min), value(max))) / 2;
}

DamageTypes read_damage_types(const ModStack& mods) {
    DamageTypes types;
    for (const KeySection& type : split_at_ids(mods.read_optional("engine/damage_types.txt")))
        types[type.get("id")] = {type.get("min"), type.get("max"), type.get("elemental") == "true"};
    return types;
}

ItemBook::ItemBook(const ModStack& mods) : damage_types_(read_damage_types(mods)) {
    add(mods.read("items/items.txt"));
    for (const KeySection& section : split_at_ids(mods.read_optional("items/sets.txt")))
        sets_.push_back(read_set(section));
    for (const KeySection& section : mods.read_optional("menus/inventory.txt")) {
        for (const KeyLine& line : section.lines) {
            if (line.key != "equipment_slot") continue;
            Fields fields(line.value);
            fields.point();
            slots_.push_back({std::string(fields.text()), fields.integer()});
        }
    }
}

void ItemBook::add(KeyFile file) {
    for (const KeySection& section : split_at_ids(std::move(file))) {
        Item& item = items_[Fields(section.get("id")).integer()];
        if (has_key(section, "bonus")) item.bonuses.clear();
        if (has_key(section, "requires_stat")) item.needed_primaries.clear();
        read_into(item, section);
    }
}

double ItemBook::worth(const Item& item, const Wearer& wearer) const {
    // The price stands for the bonuses, which are of too many kinds to weigh.
    constexpr double a_point_of_damage = 3, a_point_of_armour = 10, a_coin = 0.01;
    const DamageType type = item.weapon.empty() ? DamageType{} : damage_types_.at(item.weapon);
    return a_point_of_damage * item.mean(type.min, type.max, wearer) +
           a_point_of_armour * item.mean("absorb_min", "absorb_max", wearer) +
           a_coin * item.price.at(item.level, wearer);
}

const Item* ItemBook::find(int id) const {
    const auto found = items_.find(id);
    return found == items_.end() ? nullptr : &found->second;
}

std::map<int, Item> ItemBook::random_items(std::string_view extended_items) const {
    std::map<int, Item> found;
    for (const KeySection& section : split_at_ids(parse_key_file(extended_items, "extended_items.txt"))) {
        const std::vector<int> ids = integers_of(section.get("id"));
        const Item* parent = ids.size() == 2 ? find(ids[1]) : nullptr;
        if (parent != nullptr) read_into(found[ids[0]] = *parent, section);
    }
    return found;
}

void ItemBook::read_into(Item& item, const KeySection& section) const {
    for (const KeyLine& line : section.lines) {
        const auto& [key, value, number] = line;
        Fields fields(value);
        if (key == "name") item.name = value;
        if (key == "item_type") item.type = value;
        if (key == "level") item.level = fields.integer();
        if (key == "quest_item") item.quest = value == "true";
        if (key == "power") item.power = fields.integer();
        if (key == "price") item.price = ScaledValue(value);
        if (key == "requires_level") item.needed_level = ScaledValue(value);
        if (key == "requires_class") item.needed_class = value;
        if (key == "bonus") item.bonuses.push_back(Bonus::parse(value));
        if (key == "equip_flags") {
            for (item.flags.clear(); !fields.done();) item.flags.emplace_back(fields.text());
        }
        if (key == "requires_stat") {
            const std::string primary(fields.text());
            item.needed_primaries[primary] = ScaledValue(fields.rest());
        }
        if (key == "bonus_power_level") {
            const int power = fields.integer();
            item.power_levels[power] = ScaledValue(fields.rest());
        }
        if (key.starts_with("dmg") || key.starts_with("abs")) read_base(item, line);
    }
}

void ItemBook::read_base(Item& item, const KeyLine& line) const {
    Fields fields(line.value);
    DamageType stats{"absorb_min", "absorb_max"};
    if (line.key.starts_with("dmg")) {
        const auto type = damage_types_.find(std::string(fields.text()));
        if (type == damage_types_.end()) return;
        item.weapon = type->first;
        stats = type->second;
    }
    if (line.key.ends_with("_min") || line.key.ends_with("_max")) {
        item.base[line.key.ends_with("_min") ? stats.min : stats.max] = ScaledValue(fields.rest());
        return;
    }
    const ScaledValue least = item.base[stats.min] = ScaledValue(fields.text());
    item.base[stats.max] = fields.done() ? least : ScaledValue(fields.text());
}

}  // namespace crescendo
