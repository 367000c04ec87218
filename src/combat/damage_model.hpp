#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "combat/combat_rules.hpp"
#include "combat/damage_weights.hpp"
#include "combat/encounter.hpp"
#include "combat/hero.hpp"

namespace crescendo {

/// `Number` is double, but for the fit, which also needs its derivatives.
template <typename Number>
struct BasicForecast {
    Number damage{};   ///< The mean share of maximum health lost.
    Number seconds{};  ///< That the fight lasts.
    Number spread{};   ///< The standard deviation, as a share of `damage` plus `least_damage`.
    /// The logarithm of how much of `spread` is owed to who the foes are: above 0 for foes whose fights often
    /// go far worse than forecast, and for those that the model has not met.
    Number doubt{};
};

using Forecast = BasicForecast<double>;

/// Keeps errors in nearly harmless rooms from counting as large ones.
inline constexpr double least_damage = 0.05;

/// The weights with which DamageFormula predicts what the reference player loses to an encounter. A missing
/// row is all 0, so an enemy that was not fitted is judged by its file and its powers.
class DamageModel {
public:
    explicit DamageModel(const CombatRules& rules = {});
    /// Reads a file of the kind "model". Throws InputError.
    explicit DamageModel(const SourceFile& file, const CombatRules& rules = {});
    /// The file, under a comment.
    std::string text(const std::vector<std::string>& comment) const;

    /// For many forecasts for one hero, a DamageFormula is faster.
    Forecast predict(const Encounter& encounter, const Hero& hero) const;

    /// A factor on every forecast of damage: how the designer's players differ from the reference bot.
    double scale() const;
    void set_scale(double factor);

    /// Whether it was fitted to fights without packs: the steady foes of versions 0.1 and 0.2.
    bool predates_packs() const;

    const CombatRules& rules() const { return rules_; }
    /// The index in weights() of the row's first weight.
    std::optional<std::size_t> find_row(WeightTable table, std::string_view name) const;
    /// Adds the rows that this forecast depends on, where they are missing. Other weights keep their index.
    void add_rows(const Encounter& encounter, const Hero& hero);
    const std::vector<double>& weights() const { return weights_; }
    std::vector<double>& weights() { return weights_; }
    /// One for each weight.
    const std::vector<WeightColumn>& columns() const { return columns_; }

private:
    using Rows = std::map<std::string, std::size_t, std::less<>>;

    const Rows& rows(WeightTable table) const { return rows_[static_cast<std::size_t>(table)]; }
    std::size_t add_row(WeightTable table, const std::string& name);

    CombatRules rules_;
    std::array<Rows, weight_table_names.size()> rows_;
    std::vector<double> weights_;
    std::vector<WeightColumn> columns_;
};

}  // namespace crescendo
