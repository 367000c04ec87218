#pragma once

#include <vector>

#include "base/random.hpp"

namespace crescendo {

/// One player's features.
using Sample = std::vector<double>;

struct Gaussian {
    double weight = 0;
    Sample mean;
    std::vector<Sample> covariance;  ///< By rows.
};

using Mixture = std::vector<Gaussian>;

/// Whether the covariance is square, of the mean's size, symmetric and positive definite.
bool is_proper(const Gaussian& gaussian);

/// The chance that each part of the mixture gave the sample.
std::vector<double> responsibilities(const Mixture& mixture, const Sample& sample);

/// The mean of the log of the mixture's density at the samples.
double log_likelihood(const Mixture& mixture, const std::vector<Sample>& samples);

/// Added to each variance, so that no part collapses onto players who did the very same. A larger
/// one would blur the difference between leaving nothing behind and leaving a room.
inline constexpr double variance_floor = 0.001;

/// Lloyd's k-means from a k-means++ start, on features scaled to equal variance. Each cluster is then given
/// its members' mean and covariance. There are at least `parts` samples.
Mixture k_means(const std::vector<Sample>& samples, int parts, Seed seed);

/// Expectation-maximisation from `start`, until the likelihood settles.
Mixture maximise_likelihood(const std::vector<Sample>& samples, Mixture start);

}  // namespace crescendo
