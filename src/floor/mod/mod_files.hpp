#pragma once

#include <cstdint>
#include <string>

#include "floor/dungeon.hpp"
#include "floor/mod/mod_folder.hpp"

namespace crescendo {

/// What every mod of ours holds: the game's fixed files, its settings, and the design's tilesets.
/// `spawn` has the events of maps/spawn.txt, or one that gives its keys to the design's entrance. An empty
/// `save_prefix` keeps the game's saves.
ModFiles common_mod_files(const Design& design, const GameData& game_data, const std::string& save_prefix,
                          std::vector<MapEvent> spawn);

/// What FLARE's list of mods says of it. That list has no place of its own for an author.
Message mod_description(const Design& design, const Game& game);

/// The design's books, and its bosses' looks.
void add_story_files(const Design& design, const GameData& game_data, ModFiles& files);

/// A theme's tileset and weather.
void add_theme_files(const Design& design, const GameData& game_data, const Theme& theme, ModFiles& files);

/// Adds these entries to every class's tree of powers.
void add_to_trees(const GameData& game_data, const std::string& cells, ModFiles& files);

void add_floor_files(const StitchedFloor& floor, ModFiles& files);

/// FLARE finds enemies and quests by listing their folders, and cuts each path at the last "enemies" or
/// "quests" in it. This breaks that word up in a file's name.
std::string listable(const std::string& path);

std::uint64_t digest(const ModFiles& files);

}  // namespace crescendo
