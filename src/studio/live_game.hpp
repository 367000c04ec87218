#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "studio/session.hpp"

namespace crescendo::studio {

/// Follows the game that runs in a home, through its log, and passes on switches of its curve.
class LiveGame {
public:
    /// Logs from before `since` are an earlier game's.
    LiveGame(Session& session, fs::path home, fs::file_time_type since)
        : session_(session), home_(std::move(home)), since_(since) {}
    LiveGame(const LiveGame&) = delete;
    LiveGame& operator=(const LiveGame&) = delete;
    /// The views go back to the design.
    ~LiveGame();

    bool running() const;
    /// Reads the log into the session if it has grown, and turns the views to each new floor. True if it had.
    bool poll();
    /// Where the hero is, and the buttons that switch.
    void show();

private:
    void look_at_hero();
    void ask_for(const std::string& curve_or_flag);

    Session& session_;
    fs::path home_;
    fs::file_time_type since_;
    std::pair<int, std::uintmax_t> read_;  ///< The run, and the bytes of its log.
    std::pair<int, int> floor_;            ///< The run, and its segment.
    std::shared_ptr<const Played> played_;
};

}  // namespace crescendo::studio
