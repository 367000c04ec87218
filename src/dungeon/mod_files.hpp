#pragma once

#include <map>
#include <string>

#include "dungeon/dungeon.hpp"

namespace crescendo {

/// Texts by their paths within a mod.
using ModFiles = std::map<std::string, std::string>;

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

/// A folder's name as DungeonOptions::name.
std::string mod_name(const fs::path& folder);

/// Throws InputError unless the folder is missing, empty, or holds only what write_mod put there.
void require_replaceable(const fs::path& folder);

/// Makes `folder` hold exactly these files, or leaves it as it was.
void write_mod(const fs::path& folder, const ModFiles& files);

/// A mod's maps, those that maps/spawn.txt leads to first. Throws InputError.
std::vector<MapFile> read_mod_maps(const fs::path& folder);

}  // namespace crescendo
