#pragma once

#include <vector>

#include "picture/canvas.hpp"
#include "player/record.hpp"

namespace crescendo::studio {

/// What players have felt so far.
struct Felt {
    std::vector<Xy> rooms;  ///< Progress and felt difficulty, of each room of each run.
    std::vector<Xy> means;  ///< See room_means.
    int completed = 0;
    int deaths = 0;
    double progress = 0;  ///< Summed over the runs.
};

/// The runs need not have ended.
Felt felt_in(const std::vector<PlayRecord>& runs);

/// The logs anywhere under a folder, one for each seed.
std::vector<PlayRecord> runs_under(const fs::path& folder);

/// For each room of the first run, the mean felt in all that are like it: near it in progress, planned about
/// as hard, and with foes or a boss only if it has them.
std::vector<Xy> room_means(const std::vector<std::vector<RoomRecord>>& runs);

}  // namespace crescendo::studio
