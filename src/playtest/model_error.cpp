#include "playtest/model_error.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace crescendo {
namespace {

constexpr double standard_errors = 1.96;  ///< To each end of a 95% interval.

}  // namespace

ModelError model_error(const DamageModel& model, const std::vector<Trial>& trials) {
    double predicted = 0, lost = 0, predicted_squares = 0, squares = 0, products = 0;
    std::vector<double> forecasts;
    for (const Trial& trial : trials) {
        const double mean = forecasts.emplace_back(model.predict(trial.encounter, trial.hero).damage);
        const double first = trial.losses[0] - mean, second = trial.losses[1] - mean;
        predicted += mean;
        lost += trial.lost();
        predicted_squares += mean * mean;
        squares += (first * first + second * second) / 2;
        products += first * second;
    }
    if (predicted == 0) return {};
    const double ratio = lost / predicted;
    double scatter = 0;
    for (std::size_t i = 0; i < trials.size(); ++i)
        scatter += std::pow(trials[i].lost() - ratio * forecasts[i], 2);
    return {.fights = plays_a_trial * static_cast<int>(trials.size()),
            .ratio = ratio,
            .margin = standard_errors * std::sqrt(scatter) / predicted,
            .error = std::sqrt(squares / predicted_squares),
            .own_error = std::sqrt(std::max(products, 0.0) / predicted_squares)};
}

std::vector<std::pair<std::string, ModelError>> errors_by_kind(const DamageModel& model,
                                                               const std::vector<Trial>& trials) {
    std::map<std::string, std::vector<Trial>> kinds;
    for (const Trial& trial : trials) {
        kinds["class " + trial.hero.hero_class].push_back(trial);
        if (trial.encounter.pack != nullptr) kinds["pack " + trial.encounter.pack->name].push_back(trial);
        if (!trial.encounter.field.boon.empty()) kinds["after a shrine"].push_back(trial);
        if (trial.encounter.traps > 0) kinds["trapped rooms"].push_back(trial);
    }
    std::vector<std::pair<std::string, ModelError>> errors;
    errors.reserve(kinds.size());
    for (const auto& [name, own] : kinds) errors.emplace_back(name, model_error(model, own));
    return errors;
}

Comparison compare_models(const DamageModel& model, const DamageModel& other,
                          const std::vector<Trial>& trials) {
    constexpr int fewest_trials = 50;
    if (std::ssize(trials) < fewest_trials) return Comparison::too_few_fights;
    double gains = 0, squares = 0;
    for (const Trial& trial : trials) {
        // What the fit makes small.
        const auto loss_of = [&](const DamageModel& one) {
            const double mean = one.predict(trial.encounter, trial.hero).damage + least_damage;
            return (trial.lost() + least_damage) / mean + std::log(mean);
        };
        const double gain = loss_of(other) - loss_of(model);
        gains += gain;
        squares += gain * gain;
    }
    const double scatter = std::max(squares - gains * gains / static_cast<double>(trials.size()), 0.0);
    if (std::abs(gains) <= standard_errors * std::sqrt(scatter)) return Comparison::no_better;
    return gains > 0 ? Comparison::better : Comparison::worse;
}

std::vector<IdleSpecies> idle_species(const DamageModel& model, const std::vector<Trial>& trials) {
    // A good player can leave one or two rooms unhurt.
    constexpr std::size_t fewest_rooms = 4;
    constexpr double hardly = 0.1;
    std::map<const Species*, std::vector<Trial>> rooms;
    for (const Trial& trial : trials) {
        // A trap's damage would pass for theirs.
        if (trial.encounter.traps > 0) continue;
        std::set<const Species*> present;
        for (const Combatant& foe : trial.encounter.foes) present.insert(foe.species);
        for (const Species* species : present) rooms[species].push_back(trial);
    }
    std::vector<IdleSpecies> idle;
    for (const auto& [species, own] : rooms) {
        const double ratio = model_error(model, own).ratio;
        if (own.size() >= fewest_rooms && ratio < hardly) idle.push_back({species, ratio});
    }
    return idle;
}

}  // namespace crescendo
