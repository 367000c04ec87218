#pragma once

#include <future>
#include <memory>
#include <optional>
#include <string>

#include "live/checkpoint_manager.hpp"

namespace crescendo {

/// Moves a run on as the game's signals come. It does not know how they travel.
class RunDriver {
public:
    /// Mends the saves and writes the mod. Throws InputError if the design or FLARE's data cannot be read.
    explicit RunDriver(PluginHome home);

    /// Opens the run of a floor that the game has loaded. Gives the map to go to instead, if the run has
    /// moved on.
    std::optional<std::string> check_floor(FloorKey key);
    /// For a signal that asks_the_way: begins a run or passes a checkpoint, and gives the next map.
    std::string next_map(Signal signal);
    /// For a `reserve` signal: the status that brings the reserve, if it is to come.
    std::optional<std::string> reserve_status(Signal signal);
    /// For any other.
    void hear(Signal signal);
    /// The text of an enemy slot, if the floor in play uses it.
    std::optional<std::string> foe(int slot) const;
    void before_reading(std::string_view path);
    /// Waits until the map that next_map gave is written.
    void await_floor();
    void before_save(const fs::path& path);
    /// Any save of the last frame is now whole.
    void begin_frame();
    /// Closes the run's log, until its hero arrives again.
    void leave(const std::string& outcome);
    /// The same, at the title screen, from which another hero may come.
    void forget_hero();

    /// Logs a rating in the run that was rated, which the hero may since have left.
    void rate(int run, const event::Rating& rating);

    /// For the runs that begin from now on. Throws InputError if the design cannot be played.
    void choose(const DesignRequest& request, const Stakes& stakes);
    /// Ends the run in play, at the player's wish.
    void give_up();
    /// The game has come to its title screen, or has left it. A head start only passes through it.
    void set_on_title(bool shown) { on_title_ = shown && !launch_.head_start; }

    bool on_title() const { return on_title_; }
    const PluginHome& home() const { return home_; }
    const Launch& launch() const { return launch_; }
    /// The run's, or else that of the design which the next run will have.
    const GameData& game_data() const { return run_ ? run_->game_data() : game_data_.get(); }
    /// Null unless a hero has come to a floor, and while they are back in the campaign.
    Run* run() { return on_floor_ || !launch_.campaign ? run_.get() : nullptr; }
    /// Of the floor that check_floor has just passed.
    int room_count() const { return static_cast<int>(run_->floor().facts.rooms.size()); }
    /// Counts arrivals on a floor and ticks of play, so that the overlay can tell a change and a pause.
    int arrivals() const { return arrivals_; }
    long ticks() const { return ticks_; }

private:
    void arrive(FloorKey key);
    /// Does nothing if one has begun, or the stairs end the run.
    void begin_checkpoint(int stairs);
    bool stairs_end_run() const { return run_->on_last_floor() || run_->state().finished; }
    /// Must come before anything else changes the run.
    void finish_checkpoint();
    void begin_run();
    /// Opens the unfinished run of a hero at a side dungeon's entrance, if they have one.
    bool resume_run();
    /// Closes a side dungeon's run, and gives the map and cell that it leads back to.
    std::string go_back();

    PluginHome home_;
    Launch launch_;
    std::shared_future<GameData> game_data_;
    fs::path avatar_;
    std::unique_ptr<Run> run_;
    std::unique_ptr<CheckpointManager> checkpoint_;  ///< From the stairs until the hero arrives.
    bool on_floor_ = false;                          ///< The map that the game shows is the run's floor.
    bool passing_through_ = false;                   ///< The map is one that the run has left behind.
    bool dead_ = false;                              ///< Until the floor is loaded again.
    bool saved_on_stairs_ = false;
    bool just_saved_ = false;
    bool on_title_ = false;
    int begun_ = 0;
    int arrivals_ = 0;
    long ticks_ = 0;
};

}  // namespace crescendo
