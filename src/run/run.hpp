#pragma once

#include <memory>
#include <optional>
#include <string>

#include "run/plugin_mod.hpp"
#include "run/run_log.hpp"

namespace crescendo {

/// One hero's way through one design: its plan, its floors and its log, all kept in the home.
class Run {
public:
    /// Plans a new run and builds every floor, so that each has one to fall back on. `avatar` is the
    /// hero's save. `earlier` counts the runs that have begun under this launch.
    Run(const PluginHome& home, const Launch& launch, const fs::path& avatar, int earlier);
    /// Opens a stored run. Throws InputError.
    Run(const PluginHome& home, int id);

    const Design& design() const { return design_; }
    const RunState& state() const { return state_; }
    const StoredFloor& floor() const { return floor_; }
    FloorKey floor_key() const { return {state_.id, state_.reached, state_.rebuilt}; }
    RunLog& log() { return log_; }
    const RunLog& log() const { return log_; }

    /// The save that checkpoints read the hero from.
    void follow_hero(const fs::path& avatar) { avatar_ = avatar; }
    /// The game has loaded one of this run's maps. False if the run has moved on, to floor().
    bool arrive(FloorKey key);
    void enter_room(int node);
    /// Chooses the course, searches the rest again and writes the next floor. If that fails, the floor
    /// already planned is used and the log says why. With `reload`, edits to the design are taken up.
    void pass_checkpoint(bool reload);
    void finish();
    /// Closes the log for now, unless the run is over.
    void leave(const std::string& outcome);

    /// What the next checkpoint will be asked for, by `crescendo switch` or the picker.
    std::optional<SwitchRequest> pending_request() const;
    void request(const SwitchRequest& request) const;

private:
    Hero hero(int segment) const;
    std::optional<SwitchRequest> request_at(int segment) const;
    void take_up_edits(int segment);
    void rebuild(int segment, event::Checkpoint& line);
    void fall_back(int segment);
    void adopt(FloorKey key, StoredFloor floor);
    void save();

    PluginHome home_;
    fs::path avatar_;
    RunState state_;
    Sources sources_;
    Design design_;
    GameData game_data_;
    StoredFloor floor_;
    RunLog log_;
};

}  // namespace crescendo
