#pragma once

#include <chrono>
#include <vector>

#include "live/run.hpp"

namespace crescendo {

/// Takes a run from the end of one floor to the start of the next.
class CheckpointManager {
public:
    /// With `reload`, edits to the design are taken up first.
    CheckpointManager(Run& run, bool reload);

    /// Leaves the run on its next floor. If that cannot be rebuilt, the floor already planned is used and the
    /// log says why. Past an endless run's first round none is built ahead, so the run may then stay put.
    void pass_checkpoint();

private:
    void close_floor();
    std::optional<SwitchRequest> request() const;
    void fall_back(const std::string& failure);
    /// Gives the log's line.
    event::Checkpoint use_planned_floor(const std::string& failure);
    void store(event::Checkpoint line);

    Run& run_;
    bool reload_;
    int segment_;  ///< The one that the checkpoint leads into.
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
    std::vector<double> plan_before_;
    std::vector<event::Decision> troubles_;
};

}  // namespace crescendo
