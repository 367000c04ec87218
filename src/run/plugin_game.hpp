#pragma once

#include "flare/launch/bot.hpp"
#include "run/plugin_mod.hpp"

namespace crescendo {

/// $XDG_DATA_HOME/crescendo, or ~/.local/share/crescendo.
fs::path default_home();

PluginHome plugin_home(const fs::path& game_home);

/// Throws InputError unless a run of the design can be planned and built, and its switches are allowed.
/// Gives the warnings of the design and its mods.
std::vector<Fault> check_launch(const Launch& launch, const Design& design, const GameData& game_data);

/// Writes the launch and the mod into the home, and says how to start the engine. `design` is the launch's.
EngineOptions prepare_game(const GameHome& home, const Engine& engine, Launch launch, const Design& design,
                           const GameData& game_data);

}  // namespace crescendo
