#pragma once

#include <cstdint>

#include "live/plugin_mod.hpp"
#include "playtest/launch/bot.hpp"

namespace crescendo {

/// The folder crescendo in XDG_DATA_HOME, ~/.local/share or APPDATA.
fs::path default_home();

/// Only its `mod` depends on the launch.
PluginHome plugin_home(const fs::path& game_home, const Launch& launch = {});

/// A bot of the design's level, by its entrance if it has one. `game` is left to fill in.
BotOptions bot_for(const Design& design, const GameData& game_data, const std::string& hero_class,
                   std::uint64_t seed);

/// Throws InputError unless a run of the design can be planned and built, and its switches are allowed.
/// Gives its run_warnings.
std::vector<Fault> check_launch(const Launch& launch, const Design& design, const GameData& game_data);

/// Writes the launch and the mod into the home, and says how to start the engine. `design` is the launch's.
EngineOptions prepare_game(const GameHome& home, const Engine& engine, Launch launch, const Design& design,
                           const GameData& game_data);

}  // namespace crescendo
