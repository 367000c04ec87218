#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "combat/encounter.hpp"
#include "combat/hero.hpp"

namespace crescendo {

struct Forecast {
    double damage = 0;  ///< The mean share of maximum health lost.
    double spread = 0;  ///< The standard deviation, as a share of `damage` plus `least_damage`.
    double blows = 0;   ///< That the hero needs to kill every foe.
};

/// Keeps errors in nearly harmless rooms from counting as large ones.
inline constexpr double least_damage = 0.05;

/// Predicts what the reference player loses to an encounter. docs/calibration.md has the formula.
/// With every weight 0 it goes by the enemies' files alone, as it does for an enemy that was not fitted.
class DamageModel {
public:
    /// A weight, and how far from its old value a fit may expect to find it.
    struct Weight {
        double* value;
        double leeway;
    };
    enum class Part { damage, spread };

    DamageModel() = default;
    /// Reads a file of the kind "model". Throws InputError.
    explicit DamageModel(const SourceFile& file);
    /// The file, under a comment.
    std::string text(const std::vector<std::string>& comment) const;

    Forecast predict(const Encounter& encounter, const Hero& hero) const;

    /// Whether it was fitted to fights without packs: the steady foes of versions 0.1 and 0.2.
    bool predates_packs() const;

    /// The weights on which one part of that forecast depends. They stay where they are as more are added.
    std::vector<Weight> weights(Part part, const Encounter& encounter, const Hero& hero);

private:
    using Row = std::vector<double>;

    double from_foes(const Encounter& encounter, Arrival arrival, const Hero& hero, const Row& of_class,
                     Forecast& sums) const;

    /// By table, then by row. "general" has one row with no name.
    std::array<std::map<std::string, Row, std::less<>>, 5> tables_;
};

}  // namespace crescendo
