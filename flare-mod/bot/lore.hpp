#pragma once

#include <map>
#include <string>

#include "flare/files/key_file.hpp"

namespace crescendo::bot {

/// What an item's tooltip tells a player.
struct ItemLore {
    std::string type;
    std::string weapon;  ///< The kind of damage that it does, if any.
    double worth = 0;    ///< For comparing items of one slot.
    int power = 0;
    bool quest = false;
};

/// What a power's tooltip tells a player.
struct PowerLore {
    float reach = 0;  ///< In cells.
    float mana = 0;
    bool aim_assist = false;
    bool passive = false;
    bool heals = false;
    bool restores_mana = false;
    int item = 0;  ///< That it uses up.
};

class Lore {
public:
    explicit Lore(const ModStack& mods);

    /// An unknown id has the default values.
    const ItemLore& item(int id) const;
    const PowerLore& power(std::size_t id) const;

private:
    std::map<int, ItemLore> items_;
    std::map<std::size_t, PowerLore> powers_;
};

}  // namespace crescendo::bot
