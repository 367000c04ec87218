#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "run_driver.hpp"

namespace crescendo {

/// Turns the files that the game reads and the errors that it logs into signals, and answers with scripts.
class Listener {
public:
    explicit Listener(RunDriver& driver) : driver_(driver) {}

    /// The text to read in place of a file, if there is one.
    std::optional<std::string> answer(std::string_view path);
    /// The same for a file that asks through the log, as it does in the stock game.
    void answer_question(std::string_view path);
    /// For a message that signal_of_log_message has taken for a signal.
    void hear(Signal signal);
    /// Call once the last arrival's script must have run. Throws if its signals were not all heard.
    void require_echoes();

private:
    void follow_screens(std::string_view path);
    std::string script_for(Signal signal);
    std::string arrival_answer(Signal arrival);

    RunDriver& driver_;
    int screens_to_title_ = 0;
    int echoes_awaited_ = 0;
    bool proved_ = false;
};

}  // namespace crescendo
