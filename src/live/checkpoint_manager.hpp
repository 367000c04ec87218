#pragma once

#include <chrono>
#include <future>
#include <vector>

#include "live/run.hpp"

namespace crescendo {

/// Takes a run from the end of one floor to the start of the next. The floor is built on another thread while
/// the game saves and shows its loading screen. That thread reads the run, so nothing may change the run
/// until finish(). The log's `regenerate_ms` is the time for which these calls held the game, up to the run's
/// save.
class CheckpointManager {
public:
    /// As the hero steps on the stairs: the first or second of two, or 0. With `reload`, edits to the design
    /// are taken up first.
    CheckpointManager(Run& run, int stairs, bool reload);

    /// Once the game has saved the hero. The calls below do it if it has not been done.
    void read_hero();
    /// Gives the next floor's map; with none, call finish() at once.
    std::optional<std::string> pass_checkpoint();
    /// Waits until that map is written.
    void await_map();
    /// The same, if the game is about to read it.
    void before_reading(std::string_view path) {
        if (path.ends_with(key_.map())) await_map();
    }
    /// As the hero arrives: leaves the run on its next floor. If that could not be rebuilt, the floor already
    /// planned is used and the log says why. Past an endless run's first round none is built ahead, so the
    /// run may then stay put.
    void finish();

private:
    using Clock = std::chrono::steady_clock;

    void close_floor();
    void rebuild(std::future<Hero> hero);
    void fall_back(const std::string& failure);

    Run& run_;
    int stairs_;
    bool reload_;
    FloorKey key_;  ///< Of the floor that the checkpoint leads into.
    Clock::duration held_{};
    std::shared_future<bool> has_map_;  ///< See copy_first_built_map.
    std::vector<double> plan_before_;
    std::vector<event::Decision> troubles_;
    std::optional<SwitchRequest> pending_;
    std::optional<std::string> failure_;

    // What rebuild or fall_back makes.
    RunState next_;
    event::Checkpoint line_;
    std::future<StoredFloor> floor_;  ///< Not valid if no floor could be written.

    // Last, so that the thread is released, and ends, before the rest is destroyed.
    std::future<void> rebuilding_;
    std::optional<std::promise<Hero>> hero_{std::in_place};  ///< Until the thread has been given the hero.
};

}  // namespace crescendo
