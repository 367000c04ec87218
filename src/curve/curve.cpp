#include "curve/curve.hpp"

#include <algorithm>
#include <cmath>

namespace crescendo {

Curve::Curve(const std::function<double(double)>& shape) {
    constexpr int steps = 1000;
    samples_.resize(steps + 1);
    for (int i = 0; i <= steps; ++i) samples_[i] = std::clamp(shape(i / double{steps}), 0.0, 1.0);
}

double Curve::at(double progress) const {
    const double position = std::clamp(progress, 0.0, 1.0) * static_cast<double>(samples_.size() - 1);
    // Rounding must not tilt a plateau's last sample, since `smooth` reads the sign of each step.
    constexpr double rounding = 1e-9;
    const auto left = static_cast<std::size_t>(position + rounding);
    const double part = position - static_cast<double>(left);
    if (part < rounding || left + 1 == samples_.size()) return samples_[left];
    return samples_[left] + (samples_[left + 1] - samples_[left]) * part;
}

Curve Curve::shifted(double shift) const {
    Curve result = *this;
    for (double& sample : result.samples_) sample = std::clamp(sample + shift, 0.0, 1.0);
    return result;
}

}  // namespace crescendo
