#pragma once

#include <optional>
#include <string>
#include <vector>

#include "playtest/launch/bot.hpp"

// What run_bot and the bot's library tell each other, through two files that last for one run.

namespace crescendo {

/// Names the file of orders. The library renews its time stamp for as long as frames go by.
inline constexpr const char* bot_orders_variable = "CRESCENDO_BOT_ORDERS";

/// What the library prints into the engine's log at the first frame.
inline constexpr const char* bot_plays_line = "INFO: a bot has the controls";

struct BotOrders {
    BotOptions options;  ///< Without `game`, `save_prefix`, `new_save` and `watchdog_seconds`.
    std::string hero_name;
    bool permadeath = false;
    std::vector<fs::path> mods;
    std::string engine_version;
    fs::path report;
    fs::path random_items;  ///< Where FLARE 1.15 saves the figures of the random gear that the hero has.
};

struct BotReport {
    BotResult result;      ///< Without `last_save` and `engine`.
    bool refused = false;  ///< The engine is not a build that the bot can read; the reason says why.
};

std::string write_orders(BotOrders orders);
BotOrders read_orders(const fs::path& path);

std::string write_report(BotReport report);
BotReport read_report(const fs::path& path);

}  // namespace crescendo
