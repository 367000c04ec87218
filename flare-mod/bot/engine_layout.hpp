#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "base/toml.hpp"
#include "platform/environment.hpp"
#include "spot.hpp"

namespace crescendo::bot {

using Object = const std::byte*;
using Objects = std::vector<Object>;

/// A member of one of the engine's objects.
template <typename T>
struct Field {
    int offset;
    const T& operator()(Object object) const { return *reinterpret_cast<const T*>(object + offset); }
};

template <std::size_t size>
struct Opaque {
    alignas(8) std::byte bytes[size];
};

struct ItemStack {
    std::size_t item;
    int quantity;
};

/// Where one version of FLARE keeps what the bot reads. What differs between versions, or may, is in a file
/// of data/engines/; the offsets here are of small classes that have not changed.
struct EngineLayout {
    Toml keys;

    int at(const char* table, const char* key) const {
        constexpr int largest_object = 1 << 16;
        // There a `long` has 32 bits, which moves some members.
        const std::optional<Toml> others = on_windows ? keys.find("windows") : std::nullopt;
        const bool differs = others && others->find(table) && (*others)[table].find(key);
        return (differs ? *others : keys)[table][key].integer(0, largest_object);
    }

    Field<bool> is_hero{at("Entity", "hero")}, is_ally{at("Entity", "hero_ally")},
        is_npc{at("Entity", "npc")};
    Field<bool> in_combat{at("Entity", "in_combat")};
    Field<std::string> name{at("Entity", "name")};
    Field<int> level{at("Entity", "level")}, state{at("Entity", "cur_state")};
    Field<std::vector<int>> primary{at("Entity", "primary")},
        primary_bonus{at("Entity", "primary_additional")};
    Field<std::vector<float>> stats{at("Entity", "current")};
    Field<float> hp{at("Entity", "hp")}, mp{at("Entity", "mp")};
    Field<Spot> pos{at("Entity", "pos")};
    Field<std::vector<std::size_t>> powers{at("Entity", "powers_list")};
    int max_hp = at("current", "hp"), max_mp = at("current", "mp");
    static constexpr int using_power = 2;  // A `state`.

    Field<bool> hazard_active{at("Hazard", "active")};
    Field<int> hazard_source{at("Hazard", "source_type")};
    Field<Spot> hazard_pos{at("Hazard", "pos")}, hazard_speed{at("Hazard", "speed")};
    Field<std::size_t> hazard_power{at("Hazard", "power_index")};
    static constexpr int neutral_source = 1, enemy_source = 2;

    Field<Objects> entities{24}, hazards{0};
    Field<std::vector<Opaque<128>>> loot{40};
    Field<ItemStack> loot_stack{32};
    Field<Spot> loot_pos{48};
    /// By the hash of each name.
    Field<std::map<unsigned long, std::pair<bool, std::string>>> statuses{88};

    Field<std::string> map_name{at("MapRenderer", "filename")};
    Field<std::uint16_t> width{at("MapRenderer", "w")}, height{at("MapRenderer", "h")};
    Field<Spot> camera{at("MapRenderer", "camera")};
    Field<std::vector<std::vector<std::uint16_t>>> collision{at("MapRenderer", "colmap")};

    Field<Object> inventory{at("MenuManager", "inv")}, powers_menu{at("MenuManager", "pow")};
    Field<Object> character{at("MenuManager", "chr")}, bar{at("MenuManager", "act")};
    Field<Object> game_over{at("MenuManager", "game_over")},
        continue_button{at("widgets", "button_continue")};
    Field<Object> vendor{at("MenuManager", "vendor")}, book{at("MenuManager", "book")};
    Field<Object> talker{at("MenuManager", "talker")};
    int stock = at("MenuVendor", "stock");
    Field<bool> paused{at("MenuManager", "pause")}, visible{8},
        button_enabled{at("widgets", "button_enabled")};
    Field<Rect> widget_area{12};
    Field<std::vector<std::size_t>> hotkeys{at("widgets", "hotkeys")};

    int worn = at("MenuInventory", "equipment"), carried = at("MenuInventory", "carried");
    Field<int> slot_count{0};
    Field<const ItemStack*> stacks{8};
    Field<Objects> slot_widgets{at("MenuInventory", "storage_slots")};

    Field<Objects> attribute_buttons{at("MenuCharacter", "upgradeButton")};
    Field<int> attribute_points{at("MenuCharacter", "skill_points")};

    Field<std::vector<Opaque<80>>> power_groups{at("MenuPowers", "power_cell")};
    Field<int> power_points{at("MenuPowers", "points_left")}, active_tab{240}, group_tab{0};
    Field<Object> tabs{at("MenuPowers", "tab_control")}, upgrade_button{48};
    Field<Objects> power_widgets{at("MenuPowers", "slots")};
    Field<std::size_t> group_level{16}, power_id{0};
    Field<std::vector<Opaque<144>>> group_levels{24};
};

}  // namespace crescendo::bot
