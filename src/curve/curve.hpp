#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "base/error.hpp"
#include "curve/tie.hpp"

namespace crescendo {

/// Difficulty (0 to 1) over progress (0 to 1).
class Curve {
public:
    /// Flat at 0.
    Curve() = default;
    /// Samples `shape` densely, at every i/100 among other places, and clamps it to [0, 1].
    explicit Curve(const std::function<double(double)>& shape);

    double at(double progress) const;
    /// Raised by `shift`, and clamped.
    Curve shifted(double shift) const;

    bool operator==(const Curve&) const = default;

private:
    std::vector<double> samples_ = {0, 0};
};

enum class Axis { rooms, time };

/// All that a designer draws under one name.
struct Target {
    Curve difficulty;
    std::optional<Curve> hazards;
    std::optional<Curve> navigation;
    Axis over = Axis::rooms;
    std::vector<Fault> warnings;  ///< About what its tables hold.
    std::vector<Tie> ties;        ///< Of its difficulty's points, by progress.
};

}  // namespace crescendo
