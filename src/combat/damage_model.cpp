#include "combat/damage_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "base/text.hpp"
#include "base/toml.hpp"

namespace crescendo {
namespace {

constexpr int model_format = 2;
constexpr double largest_weight = 8;
constexpr double usual_narrowness = 0.4;

struct Column {
    const char* name;
    double leeway;
    DamageModel::Part part = DamageModel::Part::damage;
};

namespace general {
enum {
    rate,
    armour,
    foe_armour,
    cooldown,
    speed,
    strength,
    crowd,
    space,
    level,
    depth,
    leader,
    bleed,
    traps,
    trap_count,
    trap_space,
    trap_fight,
    gauntlet,
    length,
    poise,
    grown,
    ambush,
    wave,
    phase,
    narrow,
    spread,
    spread_blows,
    spread_foes,
    spread_traps,
    spread_armour
};
constexpr auto varies = DamageModel::Part::spread;
constexpr std::array<Column, 29> columns = {{{"rate", 2},
                                             {"armour", 0.3},
                                             {"foe_armour", 0.3},
                                             {"cooldown", 0.5},
                                             {"speed", 0.5},
                                             {"strength", 0.3},
                                             {"crowd", 0.3},
                                             {"space", 0.3},
                                             {"level", 0.3},
                                             {"depth", 0.3},
                                             {"leader", 0.3},
                                             {"bleed", 1},
                                             {"traps", 2},
                                             {"trap_count", 0.5},
                                             {"trap_space", 0.5},
                                             {"trap_fight", 1},
                                             {"gauntlet", 1},
                                             {"length", 0.3},
                                             {"poise", 0.5},
                                             {"grown", 0.3},
                                             {"ambush", 0.4},
                                             {"wave", 0.4},
                                             {"phase", 0.4},
                                             {"narrow", 1},
                                             {"spread", 2, varies},
                                             {"spread_blows", 0.3, varies},
                                             {"spread_foes", 0.3, varies},
                                             {"spread_traps", 1, varies},
                                             {"spread_armour", 1, varies}}};
}  // namespace general

namespace of_hero {
enum {
    melee,
    ranged,
    head_start,
    melee_waiting,
    ranged_waiting,
    level,
    depth,
    crowd,
    length,
    elite,
    boss,
    apart,
    apart_waiting,
    narrow,
    spread,
    spread_ranged
};
constexpr std::array<Column, 16> columns = {{{"melee", 0.7},
                                             {"ranged", 0.7},
                                             {"head_start", 1},
                                             {"melee_waiting", 1},
                                             {"ranged_waiting", 1},
                                             {"level", 0.2},
                                             {"depth", 0.2},
                                             {"crowd", 0.2},
                                             {"length", 0.2},
                                             {"elite", 0.2},
                                             {"boss", 0.3},
                                             {"apart", 0.5},
                                             {"apart_waiting", 1.5},
                                             {"narrow", 0.5},
                                             {"spread", 0.3, general::varies},
                                             {"spread_ranged", 0.3, general::varies}}};
}  // namespace of_hero

namespace of_foe {
enum { threat, up_close, stamina, bleed, spread, spread_up_close };
constexpr std::array<Column, 6> columns = {{{"threat", 0.5},
                                            {"up_close", 0.3},
                                            {"stamina", 0.25},
                                            {"bleed", 1.2},
                                            {"spread", 0.25, general::varies},
                                            {"spread_up_close", 0.15, general::varies}}};
}  // namespace of_foe

namespace of_modifier {
enum { threat, up_close, stamina, bleed };
constexpr std::array<Column, 4> columns = {
    {{"threat", 0.5}, {"up_close", 0.4}, {"stamina", 0.3}, {"bleed", 1}}};
}  // namespace of_modifier

namespace of_pack {
enum { rate, up_close };
constexpr std::array<Column, 2> columns = {{{"rate", 0.2}, {"up_close", 0.2}}};
}  // namespace of_pack

enum { general_table, class_table, enemy_table, modifier_table, pack_table };
constexpr std::array<const char*, 5> table_names = {"general", "class", "enemy", "modifier", "pack"};
constexpr std::array<std::span<const Column>, 5> table_columns = {
    general::columns, of_hero::columns, of_foe::columns, of_modifier::columns, of_pack::columns};

template <typename Named>
std::string_view name_if_any(const Named* named) {
    return named != nullptr ? std::string_view(named->name) : "";
}

template <typename Table>
const std::vector<double>& row_of(const Table& table, std::string_view name) {
    static const std::vector<double> unfitted(general::columns.size());
    const auto found = table.find(name);
    return found == table.end() ? unfitted : found->second;
}

std::vector<double> read_row(const Toml& keys, std::span<const Column> columns) {
    std::vector<std::string> names;
    names.reserve(columns.size());
    for (const Column& column : columns) names.emplace_back(column.name);
    keys.allow_only(names);
    std::vector<double> row;
    row.reserve(names.size());
    for (const std::string& name : names)
        row.push_back(keys.number_or(name, 0, -largest_weight, largest_weight));
    return row;
}

std::string toml_key(std::string_view name) {
    std::string key = "\"";
    for (const char letter : one_line(name))
        key.append(letter == '"' || letter == '\\' ? "\\" : "") += letter;
    return key + '"';
}

/// Like max(x, 0), but smooth within about `width` of 0.
double soft_positive(double x, double width) {
    return (x + std::sqrt(x * x + width * width)) / 2;
}

/// The mean of a blow by FLARE's rules: armour stops at most nine tenths, a miss does about three eighths,
/// and accuracy over 100 is the chance of three eighths more.
double mean_blow(double damage, double absorb, double accuracy) {
    const double landed = damage / 10 + soft_positive(0.9 * damage - absorb, damage / 10);
    const double chance = std::clamp(accuracy / 100, 0.01, 2.0);
    return landed * (chance < 1 ? 0.375 + 0.625 * chance : 1 + 0.375 * (chance - 1));
}

double logistic(double x) {
    return 1 / (1 + std::exp(-x));
}

}  // namespace

DamageModel::DamageModel(const SourceFile& file) {
    const Toml keys = Toml::parse(file);
    keys.check_format("damage model", model_format);
    keys.allow_only({"format", "general", "class", "enemy", "modifier", "pack"});
    tables_[general_table][""] = read_row(keys["general"], general::columns);
    for (const int table : {class_table, enemy_table, modifier_table, pack_table}) {
        const std::optional<Toml> rows = keys.find(table_names[table]);
        for (const Toml& row : rows ? rows->entries() : std::vector<Toml>{}) {
            tables_[table][row.key()] = read_row(row, table_columns[table]);
        }
    }
}

std::string DamageModel::text(const std::vector<std::string>& comment) const {
    std::string text;
    for (const std::string& line : comment) text += "# " + one_line(line) + "\n";
    text += fmt::format("format = {}\n", model_format);
    for (const int table : {general_table, class_table, enemy_table, modifier_table, pack_table}) {
        text += fmt::format("\n[{}]\n", table_names[table]);
        for (const auto& [name, row] : tables_[table]) {
            std::vector<std::string> pairs;
            for (std::size_t i = 0; i < row.size(); ++i) {
                const double weight = std::clamp(row[i], -largest_weight, largest_weight);
                pairs.push_back(fmt::format("{} = {:.3f}", table_columns[table][i].name, weight));
            }
            text += table == general_table
                        ? fmt::format("{}\n", fmt::join(pairs, "\n"))
                        : fmt::format("{} = {{ {} }}\n", toml_key(name), fmt::join(pairs, ", "));
        }
    }
    return text;
}

bool DamageModel::predates_packs() const {
    return !tables_[class_table].empty() && !tables_[enemy_table].empty() && tables_[pack_table].empty();
}

std::vector<DamageModel::Weight> DamageModel::weights(Part part, const Encounter& encounter,
                                                      const Hero& hero) {
    std::vector<Weight> found;
    const auto add = [&](int table, const std::string& name) {
        const auto columns = table_columns[table];
        Row& row = tables_[table].try_emplace(name, columns.size()).first->second;
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (columns[i].part == part && std::ranges::count(found, &row[i], &Weight::value) == 0) {
                found.push_back({&row[i], columns[i].leeway});
            }
        }
    };
    add(general_table, "");
    add(class_table, hero.hero_class);
    if (encounter.pack != nullptr) add(pack_table, encounter.pack->name);
    for (const Combatant& foe : encounter.foes) {
        add(enemy_table, foe.species->file);
        if (foe.modifier != nullptr) add(modifier_table, foe.modifier->name);
    }
    return found;
}

/// For the foes that come together, in points of health. Adds their blows, and their part of the logarithm of
/// the spread, to `sums`.
double DamageModel::from_foes(const Encounter& encounter, Arrival arrival, const Hero& hero,
                              const Row& of_class, Forecast& sums) const {
    const Row& all = row_of(tables_[general_table], "");
    const double absorb = hero.absorb * std::exp(all[general::armour]);
    const double side = hero.melee ? 0.5 : -0.5;
    // The hero kills one at a time. A foe strikes through its own turn and through part of the others'.
    double alone = 0, waiting = 0, rates = 0, blows = 0, spread = 0, count = 0;
    for (const Combatant& one : encounter.foes) {
        if (one.arrival != arrival) continue;
        const Species& foe = *one.species;
        const Row& own = row_of(tables_[enemy_table], foe.file);
        const Row& added = row_of(tables_[modifier_table], name_if_any(one.modifier));
        const double blow =
            mean_blow(hero.damage, foe.absorb * one.growth.damage * std::exp(all[general::foe_armour]),
                      hero.accuracy - foe.avoidance - one.growth.avoidance);
        const double turn = 0.5 + foe.health * one.toughness() * encounter.toughness / blow *
                                      std::exp(own[of_foe::stamina] + added[of_modifier::stamina]);
        const double damage = foe.damage * one.strength() * encounter.strength;
        const double accuracy = foe.accuracy + one.growth.accuracy - hero.avoidance;
        const double strike =
            mean_blow(damage, absorb, accuracy) +
            0.002 * hero.health *
                std::exp(all[general::bleed] + own[of_foe::bleed] + added[of_modifier::bleed]);
        const bool apart = one.post == Post::apart || one.post == Post::patrol;
        const double rank =
            (apart ? of_class[of_hero::apart] : 0) + added[of_modifier::threat] +
            side * added[of_modifier::up_close] + (one.modifier != nullptr ? of_class[of_hero::elite] : 0) +
            (foe.leader ? of_class[of_hero::boss] : 0) + all[general::poise] * foe.poise / 100 +
            all[general::grown] * std::log(one.growth.damage);
        const double rate =
            strike * std::exp(own[of_foe::threat] + side * own[of_foe::up_close] +
                              of_class[foe.ranged ? of_hero::ranged : of_hero::melee] +
                              (foe.leader ? all[general::leader] : 0) +
                              all[general::speed] * std::log(foe.walks() ? foe.speed / 3 : 1) +
                              (all[general::cooldown] - 0.5) * std::log(foe.cooldown + 0.5) + rank);
        const double share =
            logistic(of_class[foe.ranged ? of_hero::ranged_waiting : of_hero::melee_waiting] +
                     (apart ? of_class[of_hero::apart_waiting] : 0));
        alone += rate * turn * (1 - share);
        waiting += rate * share;
        rates += rate;
        blows += turn;
        count += 1;
        spread += rate * (own[of_foe::spread] + side * own[of_foe::spread_up_close] +
                          (foe.ranged ? of_class[of_hero::spread_ranged] : 0) +
                          all[general::spread_armour] * absorb / (absorb + damage));
    }
    sums.blows += blows;
    sums.spread += spread / rates * (count / static_cast<double>(encounter.foes.size()));
    // The first blows fall before the foes have closed in.
    const double engaged = blows / (blows + 2 * std::exp(of_class[of_hero::head_start]));
    const Row& of_its_pack = row_of(tables_[pack_table], name_if_any(encounter.pack));
    const std::array by_arrival = {0.0, all[general::ambush], all[general::wave], all[general::phase],
                                   all[general::wave]};
    const double setting =
        by_arrival[static_cast<std::size_t>(arrival)] + of_its_pack[of_pack::rate] +
        side * of_its_pack[of_pack::up_close] + of_class[of_hero::crowd] * std::log(count / 4) +
        (all[general::length] + of_class[of_hero::length]) * std::log(blows / 15) +
        (all[general::narrow] + of_class[of_hero::narrow]) * (encounter.narrowness - usual_narrowness);
    // Most fights trim health and damage alike, so a fit cannot tell which of them its weight is
    // for.
    const double trim = std::sqrt(encounter.strength * encounter.toughness);
    return 0.3 * (alone + waiting * blows) * engaged *
           std::exp(all[general::rate] + all[general::strength] * std::log(trim) +
                    all[general::crowd] * std::log(count) +
                    all[general::space] * std::log(std::max(encounter.floor_cells, 20) / 150.0) +
                    (all[general::level] + of_class[of_hero::level]) * std::log(hero.level / 3.0) +
                    (all[general::depth] + of_class[of_hero::depth]) * (encounter.depth - 0.5) + setting);
}

Forecast DamageModel::predict(const Encounter& encounter, const Hero& hero) const {
    const Row& all = row_of(tables_[general_table], "");
    const Row& of_class = row_of(tables_[class_table], hero.hero_class);
    Forecast forecast;
    double by_foes = 0;
    for (std::size_t arrival = 0; arrival < arrival_names.size(); ++arrival) {
        if (std::ranges::count(encounter.foes, static_cast<Arrival>(arrival), &Combatant::arrival) > 0)
            by_foes += from_foes(encounter, static_cast<Arrival>(arrival), hero, of_class, forecast);
    }
    double by_traps = 0;
    if (encounter.traps > 0) {
        const double strikes =
            0.05 * std::exp(all[general::traps] + (1 + all[general::trap_count]) * std::log(encounter.traps) +
                            all[general::trap_space] * std::log(std::max(encounter.floor_cells, 20) / 150.0) +
                            all[general::trap_fight] * std::log(1 + forecast.blows / 10) +
                            (encounter.gauntlet ? all[general::gauntlet] : 0));
        by_traps = strikes * mean_blow(std::max(encounter.trap_damage, 1.0), hero.absorb, 100);
    }
    forecast.damage = (by_foes + by_traps) / hero.health;
    const double trapped = by_traps / std::max(by_foes + by_traps, 1e-9);
    forecast.spread =
        0.4 * std::exp(forecast.spread + all[general::spread] + of_class[of_hero::spread] +
                       (all[general::spread_blows] - 0.3) * std::log((forecast.blows + 1) / 15) +
                       all[general::spread_foes] * std::log((std::ssize(encounter.foes) + 1) / 4.0) +
                       all[general::spread_traps] * trapped);
    return forecast;
}

}  // namespace crescendo
