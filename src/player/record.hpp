#pragma once

#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "player/events.hpp"

namespace crescendo {

/// A room of a floor that was reached, and what has happened in it.
struct RoomRecord {
    int segment = 0;
    RoomFacts facts;
    double felt = 0;
    double worst_five_seconds = 0;  ///< The most health lost in any, as a share of the maximum.
    double seconds = 0;             ///< From entering it until entering another, over all visits.
    double calm_seconds = 0;        ///< Those of them when none of its foes was alive.
    int kills = 0;
    int deaths = 0;
    int hits = 0;
    int loot = 0;
    int visits = 0;
    bool wave = false;  ///< Its reserve was sent, and `facts` include that.
    int supplies = 0;
    /// What stood when the game last saved. If it is killed, the hero plays the rest again.
    double saved_felt = 0;
    int saved_kills = 0;

    bool entered() const { return visits > 0; }
    /// Whether figures about difficulty count it.
    bool measured() const { return entered() && facts.task; }
    bool operator==(const RoomRecord&) const = default;
};

/// Something that happened on a cell. Where the log gives no cell, it is the middle of the room.
struct Footprint {
    enum class Kind { step, room_enter, hit, death };

    Kind kind = Kind::step;
    int segment = 0;
    float t = 0;
    int x = 0;
    int y = 0;
    float damage = 0;  ///< Of a hit.
};

/// What was played so far: the fold of a run's log lines, whether they come live or from the file.
class PlayRecord {
public:
    void add(const LogLine& line);

    const event::RunStart& start() const { return start_; }
    const std::vector<event::Floor>& floors() const { return floors_; }
    /// Floor by floor, those never entered included.
    const std::vector<RoomRecord>& rooms() const { return rooms_; }
    /// One for each segment: a checkpoint passed again after a crash replaces the first.
    const std::vector<event::Checkpoint>& checkpoints() const { return checkpoints_; }
    /// The latest for each segment.
    const std::vector<event::Rating>& ratings() const { return ratings_; }
    /// The latest for each segment, since a crash can undo a choice.
    const std::vector<event::Boon>& boons() const { return boons_; }
    const std::vector<event::Prize>& prizes() const { return prizes_; }
    const std::vector<std::string>& notes() const { return notes_; }
    /// Those of one kind are in order of time. There is a step only where the hero's cell changed.
    const std::vector<Footprint>& footprints() const { return footprints_; }
    /// Empty while the run goes on.
    const std::string& outcome() const { return outcome_; }
    /// The latest line's `t`.
    double seconds() const { return seconds_; }
    int level() const { return level_; }
    int deaths() const;
    /// The floor that the run began on.
    int first_segment() const { return start_.start_segment.value_or(0); }

    /// Null if there is none.
    const event::Floor* floor(int segment) const;
    const RoomRecord* room(int segment, int room) const;
    /// The room entered last; null on a new floor and after a resume.
    const RoomRecord* current_room() const { return current_ ? &rooms_[*current_] : nullptr; }
    /// Null if the hero has not died.
    const RoomRecord* last_death() const { return last_death_ ? &rooms_[*last_death_] : nullptr; }

    /// The lines to log when a segment or the run ends, `t` seconds into play: one for each room entered.
    std::vector<event::RoomSummary> summaries(int segment, double t) const;

private:
    struct Folder;

    event::RunStart start_;
    std::vector<event::Floor> floors_;
    std::vector<RoomRecord> rooms_;
    std::map<std::pair<int, int>, std::size_t> room_places_;
    std::vector<event::Checkpoint> checkpoints_;
    std::vector<event::Rating> ratings_;
    std::vector<event::Boon> boons_;
    std::vector<event::Prize> prizes_;
    std::vector<std::string> notes_;
    std::vector<std::pair<double, event::Hit>> recent_hits_;  ///< With their times.
    std::vector<Footprint> footprints_;
    std::pair<int, LoggedCell> last_step_ = {-1, {}};  ///< With its segment.
    std::string outcome_;
    std::optional<std::size_t> current_;
    std::optional<std::size_t> last_death_;
    double seconds_ = 0;
    int level_ = 1;
};

}  // namespace crescendo
