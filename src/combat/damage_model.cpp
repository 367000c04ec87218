#include "combat/damage_model.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "base/toml.hpp"
#include "combat/damage_formula.hpp"

namespace crescendo {
namespace {

constexpr int model_format = 3;
constexpr double largest_weight = 20;

/// The general row comes first, so its columns are indices of weights.
std::size_t general(WeightRow<WeightTable::general, double>::Column column) {
    return column.index;
}

std::string toml_key(std::string_view name) {
    return '"' + filled_in(filled_in(one_line(name), "\\", "\\\\"), "\"", "\\\"") + '"';
}

}  // namespace

DamageModel::DamageModel(const CombatRules& rules) : rules_(rules) {
    add_row(WeightTable::general, "");
}

DamageModel::DamageModel(const SourceFile& file, const CombatRules& rules) : DamageModel(rules) {
    const auto read_row = [&](WeightTable table, const std::string& name, const Toml& keys) {
        std::vector<std::string> names;
        for (const WeightColumn& column : columns_of(table)) names.emplace_back(column.name);
        keys.allow_only(names);
        const std::size_t first = add_row(table, name);
        for (std::size_t i = 0; i < names.size(); ++i)
            weights_[first + i] = keys.number_or(names[i], 0, -largest_weight, largest_weight);
    };
    const Toml keys = Toml::parse(file);
    keys.check_format("damage model", model_format);
    keys.allow_only({"format", "general", "class", "enemy", "modifier", "pack", "matchup", "boon"});
    read_row(WeightTable::general, "", keys["general"]);
    for (std::size_t table = 1; table < weight_table_names.size(); ++table) {
        const std::optional<Toml> named = keys.find(weight_table_names[table]);
        for (const Toml& row : named ? named->entries() : std::vector<Toml>{})
            read_row(static_cast<WeightTable>(table), row.key(), row);
    }
    if (keys.integer_or("format", 1, 1, model_format) >= 3) return;
    // Earlier formats lacked these terms, so they are turned off.
    for (const std::size_t term : {general("summons"), general("free"), general("opening"), general("called"),
                                   general("doubt"), general("powers")})
        weights_[term] = -largest_weight;
}

std::string DamageModel::text(const std::vector<std::string>& comment) const {
    std::string text;
    for (const std::string& line : comment) text += "# " + one_line(line) + "\n";
    text += fmt::format("format = {}\n", model_format);
    for (std::size_t table = 0; table < weight_table_names.size(); ++table) {
        text += fmt::format("\n[{}]\n", weight_table_names[table]);
        for (const auto& [name, first] : rows_[table]) {
            std::vector<std::string> pairs;
            for (std::size_t i = first;
                 const WeightColumn& column : columns_of(static_cast<WeightTable>(table))) {
                const double weight = std::clamp(weights_[i++], -largest_weight, largest_weight);
                pairs.push_back(fmt::format("{} = {:.3f}", column.name, weight));
            }
            text += table == 0 ? fmt::format("{}\n", fmt::join(pairs, "\n"))
                               : fmt::format("{} = {{ {} }}\n", toml_key(name), fmt::join(pairs, ", "));
        }
    }
    return text;
}

Forecast DamageModel::predict(const Encounter& encounter, const Hero& hero) const {
    return DamageFormula<double>(*this, weights_, hero, encounter.field).predict(encounter);
}

double DamageModel::scale() const {
    return std::exp(weights_[general("scale")]);
}

void DamageModel::set_scale(double factor) {
    weights_[general("scale")] = std::log(factor);
}

bool DamageModel::predates_packs() const {
    return !rows(WeightTable::hero_class).empty() && !rows(WeightTable::enemy).empty() &&
           rows(WeightTable::pack).empty();
}

std::optional<std::size_t> DamageModel::find_row(WeightTable table, std::string_view name) const {
    const auto found = rows(table).find(name);
    return found == rows(table).end() ? std::nullopt : std::optional(found->second);
}

std::size_t DamageModel::add_row(WeightTable table, const std::string& name) {
    const auto [row, is_new] = rows_[static_cast<std::size_t>(table)].try_emplace(name, weights_.size());
    if (is_new) std::ranges::copy(columns_of(table), std::back_inserter(columns_));
    weights_.resize(columns_.size());
    return row->second;
}

void DamageModel::add_rows(const Encounter& encounter, const Hero& hero) {
    add_row(WeightTable::hero_class, hero.hero_class);
    if (encounter.pack != nullptr) add_row(WeightTable::pack, encounter.pack->name);
    if (!encounter.field.boon.empty()) add_row(WeightTable::boon, encounter.field.boon);
    for (const auto& [boon, chance] : hero.boons) {
        add_row(WeightTable::boon, boon_row(boon));
        add_row(WeightTable::matchup, hero.hero_class + ' ' + boon_row(boon));
    }
    for (const auto* foes : {&encounter.foes, &encounter.field.drawn_foes}) {
        for (const Combatant& foe : *foes) {
            add_row(WeightTable::enemy, foe.species->file);
            add_row(WeightTable::matchup, hero.hero_class + ' ' + foe.species->file);
            if (foe.variant().empty()) continue;
            add_row(WeightTable::modifier, foe.variant());
            add_row(WeightTable::matchup, hero.hero_class + ' ' + foe.variant());
        }
    }
}

}  // namespace crescendo
