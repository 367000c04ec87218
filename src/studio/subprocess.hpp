#pragma once

#include <atomic>
#include <future>
#include <string>
#include <vector>

#include "studio/document.hpp"

namespace crescendo::studio {

/// A temporary file with the document's text, saved or not, for commands to read.
class Draft {
public:
    explicit Draft(const Document& document);
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft();

    const fs::path& path() const { return path_; }
    /// Keeps it as the document is, for a game that reads it again at checkpoints.
    void follow(const Document& document);

private:
    TempFolder scratch_;
    fs::path path_;
    fs::path grammar_path_;  ///< Empty until the grammar has unsaved edits.
    std::pair<std::string, std::string> texts_;
};

/// A command of this program.
class Subprocess {
public:
    /// "{scratch}" in an argument stands for that folder.
    explicit Subprocess(const std::vector<std::string>& arguments);
    Subprocess(const Subprocess&) = delete;
    Subprocess& operator=(const Subprocess&) = delete;
    /// Stops it and waits.
    ~Subprocess();

    /// The command's own temporary files go here too, so the logs of running bots can be read.
    const fs::path& scratch() const { return scratch_.path(); }
    void stop() { stopping_ = true; }
    bool ended() const { return status_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }
    /// Waits for its end.
    bool succeeded() const { return status_.get() == 0; }
    /// So far.
    std::string output() const;
    /// The last line of that, which says why if it failed.
    std::string last_words() const;

private:
    TempFolder scratch_;
    std::atomic<bool> stopping_ = false;
    std::shared_future<int> status_;
};

}  // namespace crescendo::studio
