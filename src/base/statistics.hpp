#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace crescendo {

struct Interval {
    double low = 0;
    double high = 0;
};

/// A figure, and how far it can be trusted.
struct Estimate {
    std::optional<double> value;       ///< Nothing if the logs cannot give it.
    std::optional<Interval> interval;  ///< Of 95%. Nothing with a single run.
    int runs = 0;
    int rooms = 0;
};

/// Computes a figure with each run counted as often as its weight says.
using Statistic = std::function<std::optional<double>(std::span<const double> run_weights)>;

/// Whole runs are drawn again, since one run's rooms share a player and a hero. The draws are always the
/// same.
Estimate bootstrap(int runs, const Statistic& statistic);

/// The sum of `totals` over the sum of `counts`, which have an entry for each run.
Estimate bootstrap_mean(const std::vector<double>& totals, const std::vector<double>& counts);

/// Wilson's interval, which stays honest when all runs or none succeed.
Estimate share_of_runs(int successes, int runs);

/// Spearman's correlation; equal values share their mean rank.
class RankCorrelation {
public:
    struct Pair {
        double x = 0;
        double y = 0;
        int run = 0;
    };

    explicit RankCorrelation(std::vector<Pair> pairs);

    /// Nothing if x or y does not vary.
    std::optional<double> operator()(std::span<const double> run_weights) const;

    /// The mean correlation, and the range of 95% of them, when the x are dealt out at random.
    Estimate shuffled(int runs) const;

private:
    std::vector<double> ranks(double Pair::* value, const std::vector<int>& order,
                              std::span<const double> weights) const;

    std::vector<Pair> pairs_;
    std::vector<int> by_x_;
    std::vector<int> by_y_;
};

}  // namespace crescendo
