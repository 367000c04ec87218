#pragma once

#include <string>
#include <vector>

#include "flare/files/game.hpp"

namespace crescendo {

/// The mods that FLARE loads for a game and `extra` ones, each after those that it requires. An installed
/// one is given by its name, and any other by its absolute folder. Throws InputError if one is missing, or
/// if FLARE would turn one off or take another for it.
std::vector<std::string> mods_to_load(const Game& game, const std::vector<std::string>& extra);

/// The keys of a mod's settings.txt that FLARE passes over.
std::vector<Fault> unknown_settings(const fs::path& mod);

}  // namespace crescendo
