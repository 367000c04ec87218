#pragma once

#include "base/json.hpp"
#include "player/events.hpp"

namespace crescendo {

/// The event's own keys, as its line in a log has them.
Json event_json(const Event& event);

}  // namespace crescendo
