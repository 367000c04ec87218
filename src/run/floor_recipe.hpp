#pragma once

#include "run/logged_floor.hpp"

namespace crescendo {

/// Logs of Crescendo 0.1 and 0.2 do not store their floors, only a recipe for each. This builds such a floor
/// again. Throws std::exception, whose text says why, if it does not come out as it was logged.
LoggedFloor floor_from_recipe(const event::Floor& floor, std::uint64_t seed);

}  // namespace crescendo
