#pragma once

#include <vector>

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

}  // namespace crescendo
