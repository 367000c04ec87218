#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "mission/mission.hpp"

namespace crescendo {

/// Each runs from 0 to 1.
enum Metric {
    linearity,          ///< The share of task rooms on the shortest way from entrance to exit.
    leniency,           ///< 1 less the mean threat of a task room.
    density,            ///< How many kinds of element a task room has.
    pattern_density,    ///< The share of task rooms that belong to a pattern.
    pattern_variation,  ///< The share of the known patterns that occur.
    metric_count,
};

using Metrics = std::array<double, metric_count>;

const std::vector<std::string>& metric_names();

/// The segments have their difficulties set.
Metrics measure(std::span<const Segment> segments);

}  // namespace crescendo
