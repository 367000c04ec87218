#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "spot.hpp"

// Where FLARE 1.14 keeps what the bot reads, on 64-bit Linux with libstdc++. Offsets and sizes are in bytes.

namespace crescendo::bot::layout {

using Object = const std::byte*;
using Objects = std::vector<Object>;

template <typename T>
struct Field {
    std::size_t offset;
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

namespace size {
inline constexpr std::size_t avatar = 2704, map = 1344, menus = 448, entities = 64, loot = 208;
inline constexpr std::size_t inventory = 1208, character = 408, powers = 416;
}  // namespace size

namespace entity {
inline constexpr std::size_t stats = 216;
inline constexpr Field<bool> is_hero{stats + 12}, is_ally{stats + 13}, is_npc{stats + 15};
inline constexpr Field<bool> in_combat{stats + 1092};
inline constexpr Field<std::string> name{stats + 112};
inline constexpr Field<int> level{stats + 144}, state{stats + 828};
inline constexpr Field<std::vector<int>> primary{stats + 184};
inline constexpr Field<std::vector<float>> current{stats + 280};
inline constexpr Field<float> hp{stats + 440}, mp{stats + 444};
inline constexpr Field<Spot> pos{stats + 780};
inline constexpr Field<std::vector<std::size_t>> powers{stats + 968};
inline constexpr std::size_t max_hp = 0, max_mp = 2;  // In `current`.
inline constexpr int using_power = 2;                 // A `state`.
}  // namespace entity

namespace hazard {
inline constexpr Field<bool> active{0};
inline constexpr Field<int> source{24};
inline constexpr Field<Spot> pos{72}, speed{80};
inline constexpr int neutral = 1, enemy = 2;  // Values of `source`.
}  // namespace hazard

namespace world {
inline constexpr Field<Objects> entities{24}, hazards{0};
inline constexpr Field<std::vector<Opaque<128>>> loot{40};
inline constexpr Field<ItemStack> loot_stack{32};
inline constexpr Field<Spot> loot_pos{48};
inline constexpr Field<std::string> map_name{24};
inline constexpr Field<std::uint16_t> width{600}, height{602};
inline constexpr Field<Spot> camera{960};
inline constexpr Field<std::vector<std::vector<std::uint16_t>>> collision{1024};
}  // namespace world

namespace menus {
inline constexpr Field<Object> inventory{152}, powers{160}, character{168}, bar{192}, game_over{320};
inline constexpr Field<bool> paused{360}, visible{8}, button_enabled{376};
inline constexpr Field<Rect> widget_area{12};
inline constexpr Field<Object> continue_button{136};
inline constexpr Field<std::vector<std::size_t>> hotkeys{272};

inline constexpr std::size_t worn = 736, carried = 904;  // In the inventory.
inline constexpr Field<int> slot_count{0};
inline constexpr Field<const ItemStack*> stacks{8};
inline constexpr Field<std::vector<std::string>> slot_types{48};
inline constexpr Field<Objects> slot_widgets{80};

inline constexpr Field<Objects> attribute_buttons{168};
inline constexpr Field<int> attribute_points{192};

inline constexpr Field<std::vector<Opaque<80>>> power_groups{136};
inline constexpr Field<int> power_points{240}, active_tab{240}, group_tab{0};
inline constexpr Field<Object> tabs{320}, upgrade_button{48};
inline constexpr Field<Objects> power_widgets{360};
inline constexpr Field<std::size_t> group_level{16}, power_id{0};
inline constexpr Field<std::vector<Opaque<144>>> group_levels{24};
}  // namespace menus

}  // namespace crescendo::bot::layout
