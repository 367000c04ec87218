#pragma once

#include <future>
#include <optional>
#include <string>

#include "live/plugin_mod.hpp"
#include "live/run_log.hpp"

namespace crescendo {

/// With the levels past the game's own, and for the player's language and frame rate.
GameData data_for_player(GameData data, const std::string& language, int frame_rate);
/// The same, inside the game.
GameData data_for_player(const Design& design);

/// One hero's way through one design: its plan, its floors and its log, all kept in the home.
class Run {
public:
    /// Plans a new run and builds every floor of its first round, so that each has one to fall back on.
    /// `avatar` is the hero's save. `earlier` counts the runs that have begun under this launch.
    Run(const PluginHome& home, const Launch& launch, const fs::path& avatar, int earlier);
    /// Opens a stored run. `game_data` saves time, if it is that of the run's design. Throws InputError.
    Run(const PluginHome& home, int id, const GameData* game_data = nullptr);

    const PluginHome& home() const { return home_; }
    const Design& design() const { return design_; }
    const GameData& game_data() const { return game_data_; }
    const RunState& state() const { return state_; }
    const StoredFloor& floor() const { return floor_; }
    FloorKey floor_key() const { return {state_.id, state_.reached, state_.rebuilt}; }
    bool on_last_floor() const { return state_.reached + 1 == std::ssize(design_.segments); }
    RunLog& log() { return log_; }
    const RunLog& log() const { return log_; }

    /// The save that checkpoints read the hero from.
    void follow_hero(const fs::path& avatar) { avatar_ = avatar; }
    /// The game has loaded one of this run's maps. False if the run has moved on, to floor().
    bool arrive(FloorKey key);
    void enter_room(int node);
    /// Answers a `reserve` signal. If the reserve is to come, logs that and gives the status which brings it.
    std::optional<std::string> call_reserve(int signal);
    /// For the signals of the same names.
    void take_boon(int number);
    void win_prize(int number);
    /// Logs a death, and ends the run if it was the hero's last life.
    void die();
    void finish() { end("completed"); }
    /// Ends the run before its end, at the player's wish.
    void give_up() { end(design_.endless ? "retired" : "gave_up"); }
    /// Closes the log for now, unless the run is over.
    void leave(const std::string& outcome);

    /// What the next checkpoint will be asked for, by `crescendo switch` or the picker.
    std::optional<SwitchRequest> pending_request() const;
    void request(SwitchRequest request) const;
    void forget_request() const;

    // The steps that a CheckpointManager takes.

    /// Reads the design's files again and, if they have changed, replans from `segment`. Gives a sentence on
    /// any edit that must wait for the next run. Throws InputError.
    std::optional<std::string> take_up_edits(int segment);
    /// Plans the next round of an endless run, if `segment` is its first.
    void plan_as_far_as(int segment);
    /// As they were last saved.
    Hero hero(int segment) const;
    /// Builds and writes a floor of the plan in `state`. See write_floor.
    std::future<StoredFloor> build_floor(const RunState& state, FloorKey key,
                                         const std::function<Hero()>& hero) const;
    /// Makes `floor` the one in play. `rebuilt` is as in FloorKey.
    void move_to(RunState state, StoredFloor floor, bool rebuilt);
    /// Puts the run on the disk, to outlive a power cut. Never throws: a failure is noted in the log.
    void save();

private:
    void end(const std::string& outcome);
    /// Makes a request that names no run this one's, so that no later run takes it.
    void claim_request();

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
