#include "playtest/fit.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "base/statistics.hpp"

namespace crescendo {
namespace {

using Part = DamageModel::Part;

/// Fits one part of the forecast by Gauss-Newton steps on a gamma quasi-likelihood, with a normal prior on
/// each weight. Unlike least squares on logarithms, that keeps the predicted mean unbiased and allows zeros.
class PartFit {
public:
    PartFit(DamageModel& model, Part part, const std::vector<Trial>& trials)
        : model_(model), part_(part), trials_(trials) {
        std::map<double*, int> places;
        for (const Trial& trial : trials) {
            std::vector<int>& own = used_.emplace_back();
            for (const DamageModel::Weight& weight : model.weights(part, trial.encounter, trial.hero)) {
                const auto [place, is_new] = places.try_emplace(weight.value, weights_.size());
                if (is_new) weights_.push_back(weight);
                own.push_back(place->second);
            }
            const double mean = model.predict(trial.encounter, trial.hero).damage + least_damage;
            const double shifted = trial.lost + least_damage;
            observed_.push_back(part == Part::damage ? shifted : std::pow(shifted / mean - 1, 2));
        }
        for (const DamageModel::Weight& weight : weights_) start_.push_back(*weight.value);
    }

    void run() {
        double loss = total_loss();
        for (int round = 0; round < 40; ++round) {
            const Eigen::VectorXd step = newton_step();
            move(step, 1);
            double next = total_loss();
            // Written so that a loss that is not a number also counts as worse.
            for (double share = 0.5; !(next < loss) && share > 1e-3; share /= 2) {
                move(step, -share);
                next = total_loss();
            }
            if (std::exchange(loss, next) - next < 0.05) break;
        }
    }

private:
    double expected(std::size_t i) const {
        const Forecast forecast = model_.predict(trials_[i].encounter, trials_[i].hero);
        return part_ == Part::damage ? forecast.damage + least_damage : forecast.spread * forecast.spread;
    }

    /// The variance of an observation over its squared mean: about that of fights, or of a squared normal.
    double dispersion() const { return part_ == Part::damage ? 0.3 : 2; }

    double total_loss() const {
        double loss = 0;
        for (std::size_t i = 0; i < trials_.size(); ++i) {
            const double mean = expected(i);
            loss += (observed_[i] / mean + std::log(mean)) / dispersion();
        }
        for (std::size_t w = 0; w < weights_.size(); ++w) {
            loss += std::pow((*weights_[w].value - start_[w]) / weights_[w].leeway, 2) / 2;
        }
        return loss;
    }

    Eigen::VectorXd newton_step() {
        const auto count = std::ssize(weights_);
        Eigen::MatrixXd curvature = Eigen::MatrixXd::Zero(count, count);
        Eigen::VectorXd pull(count);
        for (int w = 0; w < count; ++w) {
            curvature(w, w) = 1 / (weights_[w].leeway * weights_[w].leeway);
            pull[w] = (start_[w] - *weights_[w].value) * curvature(w, w);
        }
        for (std::size_t i = 0; i < trials_.size(); ++i) {
            constexpr double nudge = 1e-6;
            const double mean = expected(i);
            std::vector<std::pair<int, double>> slopes;  // Of the mean's logarithm.
            for (const int w : used_[i]) {
                const double value = std::exchange(*weights_[w].value, *weights_[w].value + nudge);
                slopes.emplace_back(w, (expected(i) / mean - 1) / nudge);
                *weights_[w].value = value;
            }
            for (const auto& [w, slope] : slopes) {
                pull[w] += slope * (observed_[i] / mean - 1) / dispersion();
                for (const auto& [other, other_slope] : slopes)
                    curvature(w, other) += slope * other_slope / dispersion();
            }
        }
        return curvature.llt().solve(pull);
    }

    void move(const Eigen::VectorXd& step, double share) {
        for (int w = 0; w < step.size(); ++w) *weights_[w].value += share * step[w];
    }

    DamageModel& model_;
    Part part_;
    const std::vector<Trial>& trials_;
    std::vector<DamageModel::Weight> weights_;
    std::vector<double> start_;
    std::vector<std::vector<int>> used_;  ///< For each trial, indices of weights.
    std::vector<double> observed_;
};

}  // namespace

DamageModel fit_damage_model(DamageModel model, const std::vector<Trial>& trials) {
    if (trials.empty()) return model;
    for (const Part part : {Part::damage, Part::spread}) PartFit(model, part, trials).run();
    return model;
}

ModelError model_error(const DamageModel& model, const std::vector<Trial>& trials) {
    if (trials.empty()) return {};
    std::vector<std::pair<double, double>> pairs;
    pairs.reserve(trials.size());
    for (const Trial& trial : trials)
        pairs.emplace_back(model.predict(trial.encounter, trial.hero).damage, trial.lost);
    std::ranges::stable_sort(pairs, {}, &std::pair<double, double>::first);
    // The error of the means of `count` groups of equal size.
    const auto error_in_groups = [&](std::size_t count) {
        std::vector<double> predicted(count);
        std::vector<double> lost(count);
        for (std::size_t i = 0; i < pairs.size(); ++i) {
            predicted[i * count / pairs.size()] += pairs[i].first;
            lost[i * count / pairs.size()] += pairs[i].second;
        }
        double off = 0;
        double whole = 0;
        for (std::size_t group = 0; group < count; ++group) {
            off += std::pow(predicted[group] - lost[group], 2);
            whole += std::pow(predicted[group], 2);
        }
        return std::sqrt(off / whole);
    };
    std::vector<RankCorrelation::Pair> ranked;
    double all_predicted = 0;
    double all_lost = 0;
    for (const auto& [predicted, lost] : pairs) {
        ranked.push_back({predicted, lost});
        all_predicted += predicted;
        all_lost += lost;
    }
    return {.trials = static_cast<int>(pairs.size()),
            .ratio = all_lost / all_predicted,
            .group_error = error_in_groups(10),
            .room_error = error_in_groups(pairs.size()),
            .correlation = RankCorrelation(std::move(ranked))(std::array{1.0}).value_or(0)};
}

std::vector<IdleSpecies> idle_species(const DamageModel& model, const std::vector<Trial>& trials) {
    // A good player can leave one or two rooms unhurt.
    constexpr int fewest_rooms = 4;
    constexpr double hardly = 0.1;
    struct Sums {
        int rooms = 0;
        double predicted = 0;
        double lost = 0;
    };
    std::map<const Species*, Sums> sums;
    for (const auto& [encounter, hero, lost] : trials) {
        // A trap's damage would pass for theirs.
        if (encounter.traps > 0) continue;
        std::set<const Species*> present;
        for (const Combatant& foe : encounter.foes) present.insert(foe.species);
        for (const Species* species : present) {
            Sums& own = sums[species];
            ++own.rooms;
            own.predicted += model.predict(encounter, hero).damage;
            own.lost += lost;
        }
    }
    std::vector<IdleSpecies> idle;
    for (const auto& [species, own] : sums) {
        if (own.rooms >= fewest_rooms && own.lost < hardly * own.predicted)
            idle.push_back({species, own.lost / own.predicted});
    }
    return idle;
}

}  // namespace crescendo
