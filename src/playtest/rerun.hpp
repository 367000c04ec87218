#pragma once

#include <optional>

#include "player/log.hpp"
#include "playtest/playtest.hpp"

// A bot plays the same way whenever it has the same seed, so its log is enough to have it play a run again.

namespace crescendo {

/// Makes `order` play the log's run, hurrying as far as the floor or room that its `start` names. Of the
/// order's launch, only the request is kept. Throws InputError if the log is not of a bot and that design.
PlaytestOrder rerun_order(PlaytestOrder order, const PlayLog& log);

/// The second of play at which the hero of `again` first left the route of `logged`, if they did.
std::optional<double> parting_time(const PlayRecord& logged, const PlayRecord& again);

}  // namespace crescendo
