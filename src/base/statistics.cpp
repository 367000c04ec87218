#include "base/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/random.hpp"

namespace crescendo {
namespace {

constexpr int resamples = 200;

std::optional<Interval> middle_95(std::vector<double> values) {
    if (values.size() < resamples / 2) return std::nullopt;
    std::ranges::sort(values);
    const std::size_t tail = values.size() / 40;
    return Interval{values[tail], values[values.size() - 1 - tail]};
}

/// Pearson's correlation of two lists whose weighted means are zero.
std::optional<double> centred_correlation(const std::vector<double>& x, const std::vector<double>& y,
                                          const std::vector<double>& weights) {
    double xy = 0;
    double xx = 0;
    double yy = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        xy += weights[i] * x[i] * y[i];
        xx += weights[i] * x[i] * x[i];
        yy += weights[i] * y[i] * y[i];
    }
    if (xx <= 0 || yy <= 0) return std::nullopt;
    return xy / std::sqrt(xx * yy);
}

}  // namespace

Estimate bootstrap(int runs, const Statistic& statistic) {
    std::vector<double> weights(runs, 1);
    Estimate estimate{.value = statistic(weights), .runs = runs};
    if (!estimate.value || runs < 2) return estimate;

    Random random(Seed().stream("bootstrap"));
    std::vector<double> values;
    for (int i = 0; i < resamples; ++i) {
        std::ranges::fill(weights, 0);
        for (int draw = 0; draw < runs; ++draw) ++weights[random.below(runs)];
        if (const std::optional<double> value = statistic(weights)) values.push_back(*value);
    }
    estimate.interval = middle_95(std::move(values));
    return estimate;
}

Estimate bootstrap_mean(const std::vector<double>& totals, const std::vector<double>& counts) {
    std::vector<std::size_t> counted;
    for (std::size_t run = 0; run < counts.size(); ++run) {
        if (counts[run] > 0) counted.push_back(run);
    }
    return bootstrap(static_cast<int>(counted.size()), [&](std::span<const double> weights) {
        double total = 0;
        double count = 0;
        for (std::size_t i = 0; i < counted.size(); ++i) {
            total += weights[i] * totals[counted[i]];
            count += weights[i] * counts[counted[i]];
        }
        return count > 0 ? std::optional(total / count) : std::nullopt;
    });
}

Estimate share_of_runs(int successes, int runs) {
    if (runs == 0) return {};
    constexpr double z = 1.959964;
    const double n = runs;
    const double centre = (successes + z * z / 2) / (n + z * z);
    const double reach = z * std::sqrt(successes * (n - successes) / n + z * z / 4) / (n + z * z);
    return {successes / n, Interval{std::max(0.0, centre - reach), std::min(1.0, centre + reach)}, runs};
}

RankCorrelation::RankCorrelation(std::vector<Pair> pairs) : pairs_(std::move(pairs)), by_x_(pairs_.size()) {
    std::iota(by_x_.begin(), by_x_.end(), 0);
    by_y_ = by_x_;
    std::ranges::sort(by_x_, {}, [&](int i) { return pairs_[i].x; });
    std::ranges::sort(by_y_, {}, [&](int i) { return pairs_[i].y; });
}

/// Centred on zero. A pair of weight 2 takes up two ranks, so no resample needs sorting again.
std::vector<double> RankCorrelation::ranks(double Pair::* value, const std::vector<int>& order,
                                           std::span<const double> weights) const {
    std::vector<double> result(pairs_.size());
    double below = -std::accumulate(weights.begin(), weights.end(), 0.0) / 2;
    for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
        double tied = 0;
        while (end < order.size() && pairs_[order[end]].*value == pairs_[order[first]].*value) {
            tied += weights[order[end++]];
        }
        for (std::size_t i = first; i < end; ++i) result[order[i]] = below + tied / 2;
        below += tied;
    }
    return result;
}

std::optional<double> RankCorrelation::operator()(std::span<const double> run_weights) const {
    std::vector<double> weights(pairs_.size());
    std::ranges::transform(pairs_, weights.begin(), [&](const Pair& pair) { return run_weights[pair.run]; });
    return centred_correlation(ranks(&Pair::x, by_x_, weights), ranks(&Pair::y, by_y_, weights), weights);
}

Estimate RankCorrelation::shuffled(int runs) const {
    const std::vector<double> weights(pairs_.size(), 1);
    std::vector<double> x = ranks(&Pair::x, by_x_, weights);
    const std::vector<double> y = ranks(&Pair::y, by_y_, weights);
    Random random(Seed().stream("shuffle"));
    std::vector<double> values;
    for (int i = 0; i < resamples; ++i) {
        random.shuffle(x);
        const std::optional<double> value = centred_correlation(x, y, weights);
        if (!value) return {.runs = runs};
        values.push_back(*value);
    }
    return {std::accumulate(values.begin(), values.end(), 0.0) / resamples, middle_95(values), runs};
}

}  // namespace crescendo
