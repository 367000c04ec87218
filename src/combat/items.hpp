#pragma once

#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "flare/files/key_file.hpp"

// Items and item sets, as FLARE 1.14 and 1.15 read them.

namespace crescendo {

/// Figures by the name of a stat, such as "hp", "dmg_melee_min" or "physical".
using Stats = std::map<std::string, double>;

/// The hero who wears or wields an item.
struct Wearer {
    int level = 1;
    Stats primaries;
};

/// A number, which from 1.15 on can grow with levels and primary stats: "base:5,item_level:3,min:0".
class ScaledValue {
public:
    ScaledValue() = default;
    explicit ScaledValue(std::string_view text);

    double at(int item_level, const Wearer& wearer) const;

private:
    double base_ = 0;
    Stats growth_;  ///< For each point over 1 of "item_level", "player_level" or a primary stat.
    double least_ = std::numeric_limits<double>::lowest();
    double most_ = std::numeric_limits<double>::max();
    bool rounded_ = false;
};

struct Bonus {
    std::string stat;
    ScaledValue value;
    bool percent = false;  ///< It multiplies the stat, after all that adds to it.

    /// From "STAT,VALUE".
    static Bonus parse(std::string_view text);
};

/// An entry of engine/damage_types.txt.
struct DamageType {
    std::string min;  ///< Its stats.
    std::string max;
    bool elemental = false;  ///< It adds to every plain attack.
};

/// By their ids.
using DamageTypes = std::map<std::string, DamageType>;

DamageTypes read_damage_types(const ModStack& mods);

struct Item {
    std::string name;
    std::string type;
    int level = 0;
    bool quest = false;
    int power = 0;
    std::string weapon;                       ///< The type of damage that it does, if any.
    std::map<std::string, ScaledValue> base;  ///< Its own damage and absorption, by stat.
    std::vector<Bonus> bonuses;
    std::map<int, ScaledValue> power_levels;  ///< Added to these powers.
    std::vector<std::string> flags;           ///< Which powers can require.
    ScaledValue price;
    ScaledValue needed_level;
    std::map<std::string, ScaledValue> needed_primaries;
    std::string needed_class;

    bool suits(const Wearer& wearer, const std::string& hero_class) const;
    /// Of a pair of its `base` stats.
    double mean(const std::string& min, const std::string& max, const Wearer& wearer) const;
};

struct ItemSet {
    std::vector<int> items;
    std::vector<std::pair<int, Bonus>> bonuses;  ///< Each with the number of items that it takes.
};

/// A place in the `equipped` list of a save.
struct EquipmentSlot {
    std::string type;
    int set = 0;  ///< 0 if it is in every set of equipment.
};

class ItemBook {
public:
    explicit ItemBook(const ModStack& mods);

    /// Takes in a file of items.
    void add(KeyFile file);
    /// Null for an unknown id.
    const Item* find(int id) const;
    /// The random items in the text of 1.15's extended_items.txt, by id.
    std::map<int, Item> random_items(std::string_view extended_items) const;

    /// A rough measure, for choosing between two items of one slot.
    double worth(const Item& item, const Wearer& wearer) const;

    const std::vector<ItemSet>& sets() const { return sets_; }
    const std::vector<EquipmentSlot>& slots() const { return slots_; }
    const DamageTypes& damage_types() const { return damage_types_; }

private:
    void read_into(Item& item, const KeySection& section) const;
    void read_base(Item& item, const KeyLine& line) const;

    DamageTypes damage_types_;
    std::map<int, Item> items_;
    std::vector<ItemSet> sets_;
    std::vector<EquipmentSlot> slots_;
};

}  // namespace crescendo
