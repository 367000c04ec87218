#pragma once

#include <atomic>
#include <future>
#include <optional>

#include "picture/canvas.hpp"
#include "player/record.hpp"
#include "studio/document.hpp"

namespace crescendo::studio {

/// What bots have felt so far.
struct BotPlay {
    std::vector<Xy> rooms;  ///< Progress and felt difficulty, of each room of each run.
    std::vector<Xy> means;  ///< See room_means.
    int completed = 0;
    int deaths = 0;
    double progress = 0;  ///< Summed over the runs.
};

/// Reads the logs anywhere under a folder, whether or not their runs have ended.
BotPlay read_bot_play(const fs::path& folder);

/// For each room of the first run, the mean felt in all that are like it: near it in progress, planned about
/// as hard, and with foes or a boss only if it has them.
std::vector<Xy> room_means(const std::vector<std::vector<RoomRecord>>& runs);

/// A command of this program at work on the document's text, saved or not.
class Subprocess {
public:
    /// Runs `command`, a draft of the design, then `flags`. A playtest's logs go into the scratch folder.
    Subprocess(const Document& document, const std::string& command, const std::vector<std::string>& flags);
    Subprocess(const Subprocess&) = delete;
    Subprocess& operator=(const Subprocess&) = delete;
    /// Stops it and waits.
    ~Subprocess();

    /// The command's own temporary files go here too, so the logs of running bots can be read.
    const fs::path& scratch() const { return scratch_.path(); }
    void stop() { stopping_ = true; }
    /// Keeps the draft as the document is, for a game that reads it again at checkpoints.
    void follow(const Document& document);
    /// None while it runs. Then the last line of its output if it failed; otherwise empty.
    std::optional<std::string> failure() const;

private:
    TempFolder scratch_;
    fs::path draft_;
    fs::path grammar_draft_;  ///< Empty until the grammar has unsaved edits.
    std::pair<std::string, std::string> drafted_;
    std::atomic<bool> stopping_ = false;
    std::shared_future<int> status_;
};

}  // namespace crescendo::studio
