// Gauss-Newton steps on a gamma quasi-likelihood, with a normal prior on each weight. Unlike least squares on
// logarithms, that keeps the predicted mean unbiased, and allows fights that cost nothing.

#include "playtest/fit.hpp"

#include <Eigen/Cholesky>
#include <cmath>

#include "combat/damage_formula.hpp"
#include "playtest/gradient.hpp"

namespace crescendo {
namespace {

using gradient::Tape;
using gradient::Taped;

/// A weight that was fitted before gets this share of its leeway, since many fights stand behind its value.
constexpr double settled_leeway = 0.15;

/// Something that was measured in a trial, and what the model expects of it.
template <typename Number>
struct Observation {
    double measured = 0;
    Number expected;
    double dispersion = 0;  ///< The variance of such a measurement, over its squared mean.
};

/// Fits either the weights of the spread, or all the others.
class Fit {
public:
    Fit(const DamageModel& prior, DamageModel& model, bool of_spread, const std::vector<Trial>& trials)
        : model_(model), weights_(model.weights()), of_spread_(of_spread), trials_(trials) {
        for (std::size_t w = 0; w < weights_.size(); ++w) {
            const WeightColumn& column = model.columns()[w];
            if (column.leeway == 0 || column.is_of_spread() != of_spread) continue;
            const double start = w < prior.weights().size() ? prior.weights()[w] : 0;
            free_.push_back({w, start, column.leeway * (start != 0 ? settled_leeway : 1)});
        }
    }

    void run() {
        constexpr int most_steps = 30, most_halvings = 8;
        const double negligible = 0.05 + 2e-4 * static_cast<double>(trials_.size());
        double loss = total_loss();
        for (int taken = 0; taken < most_steps; ++taken) {
            const std::vector<double> before = weights_;
            Eigen::VectorXd step = newton_step();
            double next = HUGE_VAL;
            // Written so that a loss that is not a number also counts as worse.
            for (int halved = 0; !(next < loss) && halved < most_halvings; ++halved, step /= 2) {
                for (int i = 0; i < step.size(); ++i)
                    weights_[free_[i].index] = before[free_[i].index] + step[i];
                next = total_loss();
            }
            if (!(next < loss)) weights_ = before;
            if (!(next < loss - negligible)) return;
            loss = next;
        }
    }

private:
    struct FreeWeight {
        std::size_t index;
        double start;
        double leeway;
    };

    template <typename Number>
    std::vector<Observation<Number>> observe(const Trial& trial, const std::vector<Number>& weights) const {
        constexpr double least_seconds = 2;
        const BasicForecast<Number> forecast =
            DamageFormula<Number>(model_, weights, trial.hero, trial.encounter.field)
                .predict(trial.encounter);
        if (of_spread_) {
            const double mean = model_.predict(trial.encounter, trial.hero).damage;
            double squares = 0;
            for (const double lost : trial.losses)
                squares += std::pow((lost - mean) / (mean + least_damage), 2);
            return {{squares / plays_a_trial, forecast.spread * forecast.spread, 2}};
        }
        std::vector<Observation<Number>> all = {
            {trial.lost() + least_damage, forecast.damage + least_damage, 0.15}};
        // A fight's length tells a foe that is hard to kill from one that hits hard.
        if (trial.seconds > 0)
            all.push_back({trial.seconds + least_seconds, forecast.seconds + least_seconds, 0.15});
        return all;
    }

    double total_loss() const {
        double loss = 0;
        for (const Trial& trial : trials_) {
            for (const auto& [measured, expected, dispersion] : observe(trial, weights_))
                loss += (measured / expected + std::log(expected)) / dispersion;
        }
        for (const auto& [index, start, leeway] : free_)
            loss += std::pow((weights_[index] - start) / leeway, 2) / 2;
        return loss;
    }

    Eigen::VectorXd newton_step() const {
        const auto count = std::ssize(free_);
        std::vector<Taped> inputs(weights_.begin(), weights_.end());
        Eigen::MatrixXd curvature = Eigen::MatrixXd::Zero(count, count);
        Eigen::VectorXd pull(count);
        for (int i = 0; i < count; ++i) {
            const auto& [index, start, leeway] = free_[i];
            inputs[index].place = i + 1;
            curvature(i, i) = 1 / (leeway * leeway);
            pull[i] = (start - weights_[index]) * curvature(i, i);
        }
        Tape& tape = Tape::of_thread();
        for (const Trial& trial : trials_) {
            tape.restart(free_.size());
            for (const auto& [measured, expected, dispersion] : observe(trial, inputs)) {
                const std::vector<std::pair<int, double>> slopes = tape.gradient(log(expected));
                for (auto one = slopes.begin(); one != slopes.end(); ++one) {
                    const double scaled = one->second / dispersion;
                    pull[one->first] += scaled * (measured / expected.value - 1);
                    // Only the lower triangle is read.
                    for (auto other = one; other != slopes.end(); ++other)
                        curvature(other->first, one->first) += scaled * other->second;
                }
            }
        }
        return Eigen::LLT<Eigen::Ref<Eigen::MatrixXd>>(curvature).solve(pull);
    }

    const DamageModel& model_;
    std::vector<double>& weights_;
    bool of_spread_;
    const std::vector<Trial>& trials_;
    std::vector<FreeWeight> free_;
};

}  // namespace

DamageModel fit_damage_model(const DamageModel& prior, DamageModel model, const std::vector<Trial>& trials) {
    for (const Trial& trial : trials) model.add_rows(trial.encounter, trial.hero);
    for (const bool of_spread : {false, true}) Fit(prior, model, of_spread, trials).run();
    return model;
}

}  // namespace crescendo
