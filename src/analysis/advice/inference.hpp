#pragma once

#include <optional>
#include <vector>

#include "base/statistics.hpp"

// Estimates whose errors allow for rooms of one unit (a seed or a tester) being alike. They use Student's t
// and not the bootstrap, since advice is tested far out in the tails, and often on few runs.

namespace crescendo {

struct Measure {
    double value = 0;
    double error = 0;       ///< The standard error, by leaving out one unit at a time.
    double freedom = 0;     ///< Degrees of it.
    double room_error = 0;  ///< What it would be were all rooms independent. No interval is narrower.
    int units = 0;

    /// It misses the truth with the chance `risk`. Unbounded with fewer than two units.
    Interval interval(double risk = 0.05) const;
    /// Whether that interval lies wholly outside -margin to margin.
    bool beyond(double margin, double risk) const;
    /// How many times as many units it would take for that interval to reach only so far on each side.
    double growth_for(double reach, double risk) const;
};

/// Two sums for each unit.
class UnitSums {
public:
    explicit UnitSums(int units) : sums_(units) {}
    void add(int unit, double above, double below = 1);
    /// The sum of all `above` over that of all `below`.
    Measure mean() const;
    /// Its logarithm.
    Measure log_mean() const;

private:
    std::vector<std::pair<double, double>> sums_;
};

/// How much of one room's fight is due to something, from 0 to 1.
struct Share {
    std::size_t room = 0;
    double share = 0;
};

/// Fits felt = expected × (the run's own ratio) × factor ^ share, by quasi-likelihood with a variance in
/// proportion to the mean. So a room is compared only with rooms of the same run.
class FactorModel {
public:
    struct Room {
        int run = 0;
        int unit = 0;
        double expected = 0;
        double felt = 0;
    };

    struct Fit {
        Measure log_factor;
        double gain = 0;  ///< In log-likelihood, over a factor of 1.
    };

    FactorModel(std::vector<Room> rooms, int runs, int units);

    const std::vector<Room>& rooms() const { return rooms_; }
    /// `shares` are in the order of the rooms. Nothing if they do not vary within any run.
    std::optional<Fit> fit(const std::vector<Share>& shares) const;
    /// Takes a factor into what is expected, so that nothing else is blamed for it.
    void absorb(const std::vector<Share>& shares, double log_factor);

private:
    struct Totals {
        double expected = 0;
        double felt = 0;
    };
    struct Slope {
        double score = 0;
        double information = 0;
        double gain = 0;
    };

    void total_up();
    /// By unit.
    std::vector<Slope> slopes(const std::vector<Share>& shares, double log_factor) const;

    std::vector<Room> rooms_;
    std::vector<Totals> runs_;
    int units_;
    double dispersion_ = 1;
};

}  // namespace crescendo
