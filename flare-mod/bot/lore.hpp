#pragma once

#include <map>
#include <string>

#include "combat/items.hpp"

namespace crescendo::bot {

/// What a power's tooltip tells a player.
struct PowerLore {
    float reach = 0;         ///< In cells.
    float warns_within = 0;  ///< The radius of the circle that shows where it is about to strike, or 0.
    float mana = 0;
    bool aim_assist = false;
    bool passive = false;
    bool buffs = false;      ///< It helps whoever casts it, for a while.
    bool hits_many = false;  ///< With one press of a key.
    int cooldown_frames = 0;
    bool heals = false;
    bool restores_mana = false;
    int item = 0;  ///< That it uses up.
};

/// What a player can learn of the game's items and powers, and of its screen.
class Lore {
public:
    Lore(const ModStack& mods, std::string hero_class);

    /// Reads them from the game's last save, so the bot wears a random prize from the next floor on.
    void learn_random_items(const fs::path& file);

    /// An unknown id has the default values.
    const Item& item(int id) const;
    const PowerLore& power(std::size_t id) const;
    /// For comparing items of one slot.
    double worth(int id) const;
    /// Whether the hero meets its requirements now.
    bool can_wear(int id) const;
    /// The first slot of equipment for an item's type.
    std::optional<std::size_t> slot_for(int id) const;

    const std::vector<std::string>& damage_types() const { return damage_types_; }
    Point cell_size() const { return cell_size_; }
    /// Some powers are aimed at the ground this many pixels below the pointer.
    int aim_assist() const { return aim_assist_; }

private:
    Wearer wearer() const;

    ItemBook items_;
    std::map<int, Item> random_items_;
    std::map<std::size_t, PowerLore> powers_;
    std::string hero_class_;
    std::vector<std::string> primaries_;
    std::vector<std::string> damage_types_;
    Point cell_size_;
    int aim_assist_;
};

}  // namespace crescendo::bot
