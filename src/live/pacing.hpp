#pragma once

#include <optional>
#include <string>

#include "live/run.hpp"

namespace crescendo {

/// Answers a `reserve` signal of the floor in play. If the reserve is to come, logs that and gives the status
/// which brings it.
std::optional<std::string> call_reserve(Run& run, int signal);

}  // namespace crescendo
