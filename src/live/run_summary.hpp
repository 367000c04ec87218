#pragma once

#include "live/stored.hpp"
#include "player/record.hpp"

namespace crescendo {

/// A run in one line.
struct RunSummary {
    std::string title;
    std::string curve;  ///< The starting one.
    int floor = 0;      ///< The deepest, from 1.
    bool completed = false;
    double seconds = 0;
    int rooms = 0;  ///< Tasks entered.
    int kills = 0;
    int deaths = 0;
    int finds = 0;   ///< Chests opened,
    int chests = 0;  ///< of these on the floors that it reached.
    std::uint64_t seed = 0;
};

RunSummary summarise_run(const Design& design, const PlayRecord& record);

/// The latest few runs of the same player, the newest first. Any that cannot be read, or in which the hero
/// never left the entrance, is left out.
std::vector<RunSummary> other_runs(const PluginHome& home, const RunState& present);

}  // namespace crescendo
