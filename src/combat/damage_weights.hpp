#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

// The names of a damage model's weights, as its file has them. damage_formula.hpp shows what each does.

namespace crescendo {

struct WeightColumn {
    std::string_view name;
    double leeway;  ///< How far from 0 a fit expects to find it. 0 if it is never fitted.

    /// Such weights are fitted after the others, to what those leave unexplained.
    bool is_of_spread() const { return name.starts_with("spread"); }
};

/// `general` has one row, with no name. A `matchup` row is named by a class and then, after a space, by an
/// enemy's file, a modifier or a boon_row.
enum class WeightTable { general, hero_class, enemy, modifier, pack, matchup, boon };

inline constexpr auto weight_table_names =
    std::to_array<std::string_view>({"general", "class", "enemy", "modifier", "pack", "matchup", "boon"});

// clang-format off
inline constexpr auto general_weights = std::to_array<WeightColumn>({
    // All harm by foes; all harm to people; how much `doubt` counts; how much a power's own figures do.
    {"rate", 2}, {"scale", 0}, {"doubt", 0}, {"powers", 0},
    // A blow, and what comes with it.
    {"armour", 0.3}, {"foe_armour", 0.3}, {"unarmed", 2}, {"bleed", 1},
    {"lingers", 1}, {"summons", 2},
    // How often a foe strikes, by its file and its powers.
    {"cooldown", 0.5}, {"wait", 0.5}, {"speed", 0.5}, {"poise", 0.5}, {"shots", 0.5}, {"aim", 0.5},
    {"hinders", 0.3}, {"leader", 0.3}, {"grown", 0.3},
    // How long it takes to kill, and how many blows the hero gets in first.
    {"summoner", 1}, {"foe_poise", 0.3}, {"free", 1.5},
    // Its first blow, for which it does not wait.
    {"opening", 1.5}, {"opening_speed", 0.7}, {"opening_steps", 0.7}, {"opening_later", 1},
    // A designer's boss, whose pace, health and blows can be far from its enemy's.
    {"remade_cooldown", 0.7}, {"remade_length", 0.5}, {"remade_grown", 0.3}, {"remade_shots", 0.5},
    {"remade_power", 0.5}, {"risen", 0.5}, {"remade_bleed", 1},
    // The foes that a boss calls, while it lives.
    {"called", 1.5}, {"called_length", 0.5},
    // The foes that come together.
    {"strength", 0.3}, {"crowd", 0.3}, {"length", 0.3}, {"ambush", 0.4}, {"wave", 0.4}, {"phase", 0.4},
    // The room and the hero.
    {"space", 0.3}, {"narrow", 1}, {"depth", 0.05}, {"level", 0.3},
    // Traps.
    {"traps", 2}, {"trap_count", 0.5}, {"trap_space", 0.5}, {"trap_narrow", 1}, {"trap_fight", 1},
    {"trap_armour", 0.5}, {"gauntlet", 1},
    // How much the dice matter.
    {"spread", 2}, {"spread_blows", 0.3}, {"spread_foes", 0.3}, {"spread_traps", 1}, {"spread_armour", 1},
});

inline constexpr auto class_weights = std::to_array<WeightColumn>({
    // How often each kind of foe strikes this class.
    {"melee", 0.7}, {"ranged", 0.7}, {"speed", 0.3}, {"turret", 0.5}, {"flies", 0.3}, {"flees", 0.3},
    {"elite", 0.2}, {"boss", 0.3}, {"remade", 1}, {"remade_ranged", 0.5}, {"remade_stamina", 0.3},
    // The foes that a boss calls, while it lives.
    {"called", 0.7}, {"called_shooters", 1},
    // Its first blow.
    {"opening", 0.7}, {"opening_ranged", 1.5}, {"opening_apart", 1},
    // The same, by where it stands.
    {"front", 0.2}, {"back", 0.2}, {"cover", 0.3}, {"apart", 0.5}, {"melee_steps", 0.2},
    {"ranged_steps", 0.2}, {"melee_detour", 0.4}, {"ranged_detour", 0.4}, {"melee_sight", 0.3},
    {"ranged_sight", 0.3}, {"melee_cover", 0.3}, {"ranged_cover", 0.3}, {"melee_spacing", 0.3},
    {"ranged_spacing", 0.3},
    // The share of that while the hero fights others.
    {"melee_waiting", 1}, {"ranged_waiting", 1}, {"front_waiting", 0.7}, {"back_waiting", 0.7},
    {"apart_waiting", 1.5},
    // How long a foe takes to kill.
    {"stamina", 0.7}, {"ranged_stamina", 0.3}, {"flees_stamina", 0.3}, {"level_stamina", 0.2},
    {"tired_stamina", 0.1},
    // The hero's blows before a foe strikes back, and before its group has closed in.
    {"free", 1}, {"free_steps", 0.7}, {"free_speed", 0.7}, {"free_ranged", 1}, {"free_apart", 0.7},
    {"free_detour", 0.7}, {"head_start", 1}, {"head_steps", 0.7}, {"head_speed", 0.7}, {"head_shooters", 1},
    {"head_detour", 0.7},
    // The foes that come together.
    {"crowd", 0.2}, {"crowd_squared", 0.1}, {"length", 0.2}, {"length_squared", 0.1}, {"crowd_length", 0.1},
    {"shooters", 0.3}, {"shooters_space", 0.2}, {"shooters_crowd", 0.2}, {"door_crowd", 0.2},
    {"poise_crowd", 0.3}, {"heavy_blows", 0.2}, {"ambush", 0.3}, {"wave", 0.3}, {"phase", 0.3},
    // The room, and its place on the floor.
    {"space", 0.2}, {"narrow", 0.5}, {"door", 0.2}, {"depth", 0.05}, {"rested", 0.3}, {"tired", 0.1},
    {"traps", 0.5},
    // The hero's level.
    {"level", 0.2}, {"level_1", 0.15}, {"level_2", 0.15}, {"level_3", 0.15}, {"level_5", 0.15},
    {"level_8", 0.15}, {"level_12", 0.15}, {"level_16", 0.15}, {"level_24", 0.15}, {"level_40", 0.15},
    // The whole fight: its danger, its seconds and its dice.
    {"lethal", 0.2}, {"pace", 1}, {"approach", 1}, {"spread", 0.3}, {"spread_ranged", 0.3},
});
// clang-format on

/// The levels of the class's `level_N` weights. A hero between two gets a share of each.
inline constexpr std::array weighted_levels = {1, 2, 3, 5, 8, 12, 16, 24, 40};

inline constexpr auto enemy_weights = std::to_array<WeightColumn>({
    {"threat", 0.4},
    {"up_close", 0.25},
    {"stamina", 0.2},
    {"bleed", 1},
    {"armour", 0.3},
    {"waiting", 0.7},
    {"grown", 0.15},
    {"aid", 0.15},
    {"opening", 0.7},
    {"summons", 0.7},
    {"spread", 0.15},
    {"spread_up_close", 0.1},
});

inline constexpr auto modifier_weights = std::to_array<WeightColumn>({
    {"threat", 0.5},
    {"up_close", 0.4},
    {"stamina", 0.3},
    {"bleed", 1},
    {"waiting", 1},
    {"aid", 0.4},
    {"spread", 0.15},
});

inline constexpr auto pack_weights = std::to_array<WeightColumn>({{"rate", 0.15}, {"up_close", 0.15}});

inline constexpr auto matchup_weights = std::to_array<WeightColumn>(
    {{"threat", 0.15}, {"stamina", 0.12}, {"waiting", 0.4}, {"free", 0.3}, {"spread", 0.1}});

inline constexpr auto boon_weights = std::to_array<WeightColumn>(
    {{"rate", 0.3}, {"up_close", 0.15}, {"level", 0.1}, {"stamina", 0.2}, {"traps", 0.2}, {"armour", 0.3}});

/// A shrine's row has the name of its fixture, and a boon's this.
inline std::string boon_row(const std::string& boon) {
    return "boon " + boon;
}

constexpr std::span<const WeightColumn> columns_of(WeightTable table) {
    constexpr std::array<std::span<const WeightColumn>, weight_table_names.size()> tables = {
        general_weights, class_weights,   enemy_weights, modifier_weights,
        pack_weights,    matchup_weights, boon_weights};
    return tables[static_cast<std::size_t>(table)];
}

/// One row of weights. The compiler looks up each name, so a misspelt one does not build.
template <WeightTable table, typename Number>
struct WeightRow {
    struct Column {
        consteval Column(const char* name) {  // NOLINT(google-explicit-constructor)
            while (columns_of(table)[index].name != name) ++index;
        }
        std::size_t index = 0;
    };

    /// With `further`, the weight so many columns after the named one.
    const Number& operator()(Column column, std::size_t further = 0) const {
        return first[column.index + further];
    }

    const Number* first;
};

}  // namespace crescendo
