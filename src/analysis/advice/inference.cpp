#include "analysis/advice/inference.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace crescendo {
namespace {

constexpr double negligible = 1e-9;
/// With so many degrees of freedom, Student's distribution is the normal one.
constexpr double many = 1000;

double student_quantile(double freedom, double risk) {
    return quantile(complement(boost::math::students_t(freedom), risk / 2));
}

/// What one unit says of an estimate: `pull` over `weight` is how far it would move it alone.
struct Vote {
    double pull = 0;
    double weight = 0;
};

/// Units of unequal weight count as fewer, by Kish's formula.
Measure jackknife(double value, const std::vector<Vote>& votes) {
    Measure measure{.value = value};
    double total = 0;
    double squares = 0;
    for (const Vote& vote : votes) {
        total += vote.weight;
        squares += vote.weight * vote.weight;
        measure.units += vote.weight > negligible;
    }
    if (measure.units < 2) return measure;
    double variance = 0;
    for (const Vote& vote : votes) variance += std::pow(vote.pull / (total - vote.weight), 2);
    measure.error = std::sqrt(variance * (measure.units - 1) / measure.units);
    measure.freedom = std::max(total * total / squares - 1, 1.0);
    return measure;
}

}  // namespace

Interval Measure::interval(double risk) const {
    if (units < 2) return {-HUGE_VAL, HUGE_VAL};
    const double reach =
        std::max(student_quantile(freedom, risk) * error, student_quantile(many, risk) * room_error);
    return {value - reach, value + reach};
}

bool Measure::beyond(double margin, double risk) const {
    const auto [low, high] = interval(risk);
    return low > margin || high < -margin;
}

double Measure::growth_for(double reach, double risk) const {
    const double z = student_quantile(many, risk);
    // The second term is Guenther's allowance for an error that is itself estimated.
    return std::pow(z * std::max(error, room_error) / reach, 2) + z * z / 2 / std::max(units, 1);
}

void UnitSums::add(int unit, double above, double below) {
    sums_[unit].first += above;
    sums_[unit].second += below;
}

Measure UnitSums::mean() const {
    double all_above = 0;
    double all_below = 0;
    for (const auto& [above, below] : sums_) {
        all_above += above;
        all_below += below;
    }
    if (all_below <= negligible) return {};
    const double value = all_above / all_below;
    std::vector<Vote> votes;
    for (const auto& [above, below] : sums_) votes.push_back({above - value * below, below});
    return jackknife(value, votes);
}

Measure UnitSums::log_mean() const {
    constexpr double least_mean = 0.01;  // A hero may never be hurt.
    Measure measure = mean();
    const double value = std::max(measure.value, least_mean);
    measure.error /= value;
    measure.value = std::log(value);
    return measure;
}

FactorModel::FactorModel(std::vector<Room> rooms, int runs, int units)
    : rooms_(std::move(rooms)), runs_(runs), units_(units) {
    total_up();
}

void FactorModel::total_up() {
    std::ranges::fill(runs_, Totals{});
    for (const Room& room : rooms_) {
        runs_[room.run].expected += room.expected;
        runs_[room.run].felt += room.felt;
    }
    double pearson = 0;
    auto freedom = -std::ranges::count_if(runs_, [](const Totals& run) { return run.felt > 0; });
    for (const Room& room : rooms_) {
        const Totals& run = runs_[room.run];
        if (run.felt <= 0) continue;
        const double mean = room.expected * run.felt / run.expected;
        pearson += (room.felt - mean) * (room.felt - mean) / mean;
        ++freedom;
    }
    dispersion_ = std::max(pearson / std::max<double>(freedom, 1), negligible);
}

std::vector<FactorModel::Slope> FactorModel::slopes(const std::vector<Share>& shares,
                                                    double log_factor) const {
    std::vector<Slope> by_unit(units_);
    for (auto next = shares.begin(); next != shares.end();) {
        const Room& first = rooms_[next->room];
        const Totals& run = runs_[first.run];
        Slope& slope = by_unit[first.unit];
        double expected = run.expected;
        double levers = 0;
        double squared_levers = 0;
        for (; next != shares.end() && rooms_[next->room].run == first.run; ++next) {
            const Room& room = rooms_[next->room];
            const double lever = next->share;
            const double scale = std::exp(log_factor * lever);
            expected += room.expected * (scale - 1);
            levers += room.expected * scale * lever;
            squared_levers += room.expected * scale * lever * lever;
            slope.score += room.felt * lever;
            slope.gain += room.felt * log_factor * lever;
        }
        const double ratio = run.felt / expected;
        slope.score -= ratio * levers;
        slope.information += ratio * (squared_levers - levers * levers / expected);
        slope.gain -= run.felt * std::log(expected / run.expected);
    }
    return by_unit;
}

std::optional<FactorModel::Fit> FactorModel::fit(const std::vector<Share>& shares) const {
    constexpr int most_steps = 25;
    constexpr double longest_step = 0.7;
    constexpr double furthest = 3;  // A factor of 20.
    double log_factor = 0;
    for (int step = 0;; ++step) {
        Slope all;
        std::vector<Vote> votes;
        for (const Slope& slope : slopes(shares, log_factor)) {
            all = {all.score + slope.score, all.information + slope.information, all.gain + slope.gain};
            votes.push_back({slope.score, slope.information});
        }
        if (all.information <= negligible) return std::nullopt;
        const double move = std::clamp(all.score / all.information, -longest_step, longest_step);
        if (std::abs(move) < 1e-4 || step == most_steps) {
            Fit found{jackknife(log_factor, votes), all.gain / dispersion_};
            found.log_factor.room_error = std::sqrt(dispersion_ / all.information);
            return found;
        }
        log_factor = std::clamp(log_factor + move, -furthest, furthest);
    }
}

void FactorModel::absorb(const std::vector<Share>& shares, double log_factor) {
    for (const auto& [room, share] : shares) rooms_[room].expected *= std::exp(log_factor * share);
    total_up();
}

}  // namespace crescendo
