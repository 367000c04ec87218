#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "playtest/head_start.hpp"

namespace crescendo {

struct PlaytestOrder {
    Launch launch;  ///< With the bot's name, and the first run's seed.
    /// The runs take these in turn, by their seeds. An empty name is the game's first class.
    std::vector<std::string> hero_classes = {""};
    int runs = 1;
    int jobs = 1;
    fs::path out;
    Engine engine;
    bool exported = false;         ///< Bots play the mod that `generate` writes, with no plugin.
    int stairs = 0;                ///< As in BotOptions.
    StartRequest start;            ///< Not with `exported`.
    std::optional<Showing> watch;  ///< In a window.
};

struct PlaytestRun {
    std::uint64_t seed = 0;
    BotResult result;
    fs::path log;
};

/// Has a bot play each run in a fresh home, and puts each whole log in `out` under a name that is free.
/// All runs play the design as it was at the start. `report` is called, by one thread at a time, as each run
/// ends; if it returns false, that thread begins no more runs.
/// Bad input throws before anything is written.
std::vector<PlaytestRun> playtest(const PlaytestOrder& order,
                                  const std::function<bool(const PlaytestRun&)>& report);

/// Ends the log of the home's latest run as its bot ended, if the engine died before it could.
void close_bot_log(const PluginHome& home, BotOutcome outcome);

}  // namespace crescendo
