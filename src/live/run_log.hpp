#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "live/stored.hpp"
#include "player/log.hpp"

namespace crescendo {

/// What a log's first line says of the design. Who plays it is left to fill in.
event::RunStart start_line(const Design& design, std::uint64_t seed);

/// Turns what happens on a run's floors into log lines, and keeps their fold. Rooms are given as nodes of
/// the floor in play. While it is not open, or if the disk refuses, the game goes on and nothing is written.
class RunLog {
public:
    /// Reads what the file already holds.
    explicit RunLog(const fs::path& file);

    const PlayRecord& record() const { return record_; }
    bool is_open() const { return open_; }
    /// Whether the last line failed to reach the disk.
    bool failing() const { return failing_; }

    /// Logs the start, or else that the run is resumed.
    void open(const event::RunStart& start);
    /// Logs the floor's summaries and the outcome.
    void close(const std::string& outcome);
    /// The same, for a log that a dead engine left open.
    void close_abandoned(const std::string& outcome);
    void add(Event event);

    void enter_floor(const StoredFloor& floor);
    void end_floor();
    void pass_time(double seconds);
    void enter_room(int node);
    /// `damage` is a share of maximum health. The losses between two other calls become one line.
    void hit(double damage);
    /// The hero's cell. A number is below 0 until it is known.
    Point cell() const { return cell_; }
    void move_to(Point cell);
    /// Adds their cell to the route. Call it once in route_step_seconds.
    void note_step();
    void die();
    void give_supplies();
    /// For event::Kill, Loot and Unlock.
    template <typename InRoom>
    void add_at(int node) {
        if (const auto room = room_id(node)) add(InRoom{segment_, *room});
    }

private:
    std::optional<int> room_id(int node) const;
    int blamed_room() const;
    std::optional<LoggedCell> known_cell() const;
    void flush_damage();
    void flush_route();

    LogWriter writer_;
    PlayRecord record_;
    bool open_ = false;
    bool failing_ = false;
    double seconds_ = 0;
    double damage_ = 0;
    std::optional<LoggedCell> hurt_at_;
    Point cell_ = {-1, -1};
    std::vector<LoggedCell> route_;  ///< Not logged yet.
    LoggedCell route_end_ = {};      ///< The last cell that was.
    int segment_ = 0;
    std::vector<int> rooms_;    ///< Ids, by node.
    std::vector<int> trapped_;  ///< Nodes.
    std::vector<int> trail_;    ///< The nodes entered since the hero arrived, each once, the latest last.
};

}  // namespace crescendo
