#pragma once

#include <string>

#include "dungeon/dungeon.hpp"
#include "dungeon/mod_folder.hpp"

namespace crescendo {

/// What every mod of ours holds: the game's fixed files, its settings, and the design's tilesets.
/// `spawn` is the one event of maps/spawn.txt, or gives its keys to the design's entrance. An empty
/// `save_prefix` keeps the game's saves.
ModFiles common_mod_files(const Design& design, const GameData& game_data, const std::string& save_prefix,
                          MapEvent spawn);

/// Adds those to the floors' `files`, with the translations of the texts that were `composed` of parts.
void complete_export(const Design& design, const GameData& game_data, const std::string& name, MapEvent spawn,
                     const std::vector<Message>& composed, ModFiles& files);

/// A mod that plays one dungeon without the plugin, in place of the campaign.
ModFiles exported_mod(const Design& design, const GameData& game_data, const Dungeon& dungeon,
                      const std::string& name);

void add_floor_files(const StitchedFloor& floor, ModFiles& files);

std::uint64_t digest(const ModFiles& files);

}  // namespace crescendo
