#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/advice/verdict.hpp"
#include "studio/felt.hpp"
#include "studio/form.hpp"
#include "studio/live_game.hpp"
#include "studio/subprocess.hpp"

namespace crescendo::studio {

/// The buttons that play, test, calibrate and export the design, and what came of them. One runs at a time.
class SubprocessBar {
public:
    SubprocessBar(Session& session, Picker& picker);

    /// Last in each frame.
    void show();
    void show_play_from_here();
    void show_results();
    /// Looks how the running one is doing. True if there is news for show_results.
    bool poll();

    bool busy() const { return job_ || game_; }
    const Felt& felt() const { return felt_; }
    /// The legend's name for it, which says if the design has changed since.
    std::string felt_name() const;
    const std::vector<Verdict>& verdicts() const { return verdicts_; }

private:
    struct Job {
        std::string command;
        std::unique_ptr<Draft> draft;
        std::unique_ptr<Subprocess> process;
        bool stopped = false;
    };

    /// The command's form in a popup. True if its button `go` was pressed.
    bool show_options(const std::string& command, const std::string& go);
    std::optional<Toml> option(const std::string& command, const std::string& key) const;
    void show_progress();
    void show_verdicts();

    /// On a draft of the design, with the command's options and the seed and curve in sight.
    void start(const std::string& command, const std::vector<std::string>& flags);
    void play(const std::vector<std::string>& place);
    void start_bots();
    void follow_any_game();
    /// True if it left something for show_results.
    bool finish(Job job);
    void take_verdicts(Job& bots);
    void take_model(const std::string& output);
    fs::path model_file() const;

    Session& session_;
    Form options_;
    bool wants_kit_ = false;
    std::optional<Job> job_;
    std::optional<LiveGame> game_;
    int runs_ = 1;
    Felt felt_;
    std::string felt_by_;
    std::pair<std::string, Sight> felt_under_;
    std::unique_ptr<Subprocess> bots_;  ///< The last ones, for their logs.
    std::vector<Verdict> verdicts_;
    std::string output_;  ///< Of the last command, if it is worth reading.
};

}  // namespace crescendo::studio
