#include "curve/fitness.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace crescendo {

Samples sample(const Curve& curve, double from) {
    Samples samples;
    for (int i = 0; i <= sample_steps; ++i) samples[i] = curve.at(from + (1 - from) * i / sample_steps);
    return samples;
}

Samples sample(std::span<const double> values) {
    Samples samples;
    const int gaps = static_cast<int>(values.size()) - 1;
    samples.fill(values.back());
    for (int i = 0; i < sample_steps && gaps > 0; ++i) {
        const unsigned place = i * gaps;
        const double* left = &values[place / sample_steps];
        samples[i] = left[0] + (left[1] - left[0]) * (place % sample_steps * (1.0 / sample_steps));
    }
    return samples;
}

Samples sample(std::span<const double> values, std::span<const double> places) {
    Samples samples;
    std::size_t left = 0;
    for (int i = 0; i <= sample_steps; ++i) {
        const double x = i / double{sample_steps};
        while (left + 1 < places.size() && places[left + 1] <= x) ++left;
        samples[i] = values[left];
        if (left + 1 == places.size()) continue;
        samples[i] +=
            (values[left + 1] - values[left]) * (x - places[left]) / (places[left + 1] - places[left]);
    }
    return samples;
}

Samples scores(Fitness kind, const Samples& target, const Samples& candidate) {
    Samples result;
    for (int i = 0; i <= sample_steps; ++i)
        result[i] = (target[i] - candidate[i]) * (target[i] - candidate[i]);
    if (kind == Fitness::rms) return result;
    for (int i = 1; i <= sample_steps; ++i) {
        result[i] *= slope_penalty(target[i] - target[i - 1], candidate[i] - candidate[i - 1]);
    }
    return result;
}

double fitness_scale(const Samples& target) {
    const double squares = std::inner_product(target.begin(), target.end(), target.begin(), 0.0);
    return squares > 1e-12 ? squares : static_cast<double>(target.size());
}

double fitness(Fitness kind, const Samples& target, const Samples& candidate) {
    const Samples each = scores(kind, target, candidate);
    return std::sqrt(std::accumulate(each.begin(), each.end(), 0.0) / fitness_scale(target));
}

}  // namespace crescendo
