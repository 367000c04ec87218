#pragma once

#include <cstdint>

#include "live/logged_floor.hpp"

namespace crescendo {

struct RebuiltFloor {
    LoggedFloor stored;
    std::vector<RoomFacts> rooms;  ///< The log's, with the foes that the rebuilt floor has.
    bool same_fights = true;
};

/// Logs of Crescendo 0.1 and 0.2 do not store their floors, only a recipe for each. This builds such a floor
/// again, with today's fights. Throws std::exception, whose text says why, if its rooms do not come out as
/// they were logged.
RebuiltFloor floor_from_recipe(const event::Floor& floor, std::uint64_t seed);

}  // namespace crescendo
