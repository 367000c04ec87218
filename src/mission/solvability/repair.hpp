#pragma once

#include <vector>

#include "mission/solvability/puzzle.hpp"

namespace crescendo {

/// Doors and one-way passages that, made open, leave a connected puzzle finishable; ascending. None can be
/// spared, and no fewer would do, as far as a fixed amount of work can tell.
std::vector<int> links_to_open(const Puzzle& puzzle);

}  // namespace crescendo
