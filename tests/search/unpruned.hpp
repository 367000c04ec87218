#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

#include "curve/fitness.hpp"

namespace crescendo::test {

/// The best fitness of two or more rooms that each take any of `levels`. It shares nothing with the search,
/// and rules nothing out: it keeps the best way to every pair of a room's level and the last sample.
inline double unpruned_optimum(const std::vector<double>& levels, int rooms, const Curve& curve,
                               Fitness kind) {
    const Samples target = sample(curve);
    const auto score = [&](int i, double value, double last) {
        const double times =
            kind == Fitness::rms ? 1 : slope_penalty(target[i] - target[i - 1], value - last);
        return times * (value - target[i]) * (value - target[i]);
    };
    using Ways = std::map<double, double>;
    const auto keep = [&](Ways& ways, double last, double cost) {
        double& known = ways.try_emplace(kind == Fitness::rms ? 0 : last, cost).first->second;
        known = std::min(known, cost);
    };
    std::vector<Ways> ways(levels.size());
    for (std::size_t a = 0; a < levels.size(); ++a)
        keep(ways[a], levels[a], std::pow(levels[a] - target[0], 2));
    for (int gap = 0; gap < rooms - 1; ++gap) {
        const int first = gap * 100 / (rooms - 1) + 1;
        const int last = (gap + 1) * 100 / (rooms - 1);
        std::vector<Ways> next(levels.size());
        for (std::size_t a = 0; a < levels.size(); ++a) {
            for (std::size_t b = 0; b < levels.size(); ++b) {
                const auto value = [&](int i) {
                    return std::lerp(levels[a], levels[b], (i * (rooms - 1) - gap * 100) / 100.0);
                };
                double best = INFINITY;
                for (const auto& [before, cost] : ways[a]) {
                    if (first > last) keep(next[b], before, cost);
                    if (first <= last) best = std::min(best, cost + score(first, value(first), before));
                }
                for (int i = first + 1; i <= last; ++i) best += score(i, value(i), value(i - 1));
                if (first <= last) keep(next[b], value(last), best);
            }
        }
        ways = std::move(next);
    }
    double best = INFINITY;
    for (const Ways& ends : ways) {
        for (const auto& [last, cost] : ends) best = std::min(best, cost);
    }
    return std::sqrt(best / fitness_scale(target));
}

}  // namespace crescendo::test
