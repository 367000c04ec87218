#pragma once

#include <array>
#include <span>

#include "curve/curve.hpp"

namespace crescendo {

enum class Fitness {
    rms,     ///< A sample scores its squared error.
    smooth,  ///< Up to twice that, where the candidate does not slope as the target does.
};

/// Curves are compared at i/100.
inline constexpr int sample_steps = 100;
using Samples = std::array<double, sample_steps + 1>;

/// The part of `curve` from `from` to its end.
Samples sample(const Curve& curve, double from = 0);

/// Values evenly spaced over the whole range and joined by lines. There is at least one.
Samples sample(std::span<const double> values);

/// The same, for values at ascending `places` from 0 to 1.
Samples sample(std::span<const double> values, std::span<const double> places);

/// Two samples on either side of a symmetric peak are level, though their rounding may differ by this much.
inline constexpr double level_step = 1e-13;

/// What `smooth` multiplies a sample's score by, given how target and candidate moved since the last one.
inline double slope_penalty(double target_step, double candidate_step) {
    const int wanted = int{target_step > 0} - int{target_step < 0};
    const int got = int{candidate_step > level_step} - int{candidate_step < -level_step};
    return 1 + 0.5 * (wanted > got ? wanted - got : got - wanted);
}

Samples scores(Fitness kind, const Samples& target, const Samples& candidate);

/// What summed scores are divided by: the sum of the target's squares, or the count if it is all zero.
double fitness_scale(const Samples& target);

/// sqrt(sum of scores / scale). Lower is better.
double fitness(Fitness kind, const Samples& target, const Samples& candidate);

}  // namespace crescendo
