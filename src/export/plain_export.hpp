#pragma once

#include <functional>

#include "floor/mod/mod_files.hpp"

// A mod that plays one dungeon without the plugin, in place of the campaign.

namespace crescendo {

/// Adds to the floors' `files` the rest of any export: the common_mod_files, and the translations of the
/// texts that were `composed` of parts.
void complete_export(const Design& design, const GameData& game_data, const std::string& name,
                     std::vector<MapEvent> spawn, const std::vector<Message>& composed, ModFiles& files);

/// The dungeon that `build` gives for the game's first class. Its `class_floors` are the same floors, with
/// the fights that `build` gives for each other class.
Dungeon for_every_class(const GameData& game_data, DungeonOptions options,
                        const std::function<Dungeon(const DungeonOptions&)>& build);

/// A new hero goes to the first floor of their class. One from an earlier export of the same name goes to the
/// deepest floor that they reached.
std::vector<MapEvent> spawn_events(const Dungeon& dungeon);

ModFiles exported_mod(const Design& design, const GameData& game_data, const Dungeon& dungeon,
                      const std::string& name);

/// Lets the export take over the heroes of an earlier one of its name. Its maps' names get an ending that is
/// made from their content, which is returned: a hero who was saved in another map of the same name would
/// stand in rock, under fog of the wrong size. FLARE sends a hero whose map is gone to maps/spawn.txt, and
/// that now clears what they did on the earlier floors.
std::string make_replacing(const Game& game, const std::string& name, ModFiles& files);

/// With that ending on each path of a map of the export in the text.
std::string with_ending(std::string text, const std::string& name, const std::string& ending);

}  // namespace crescendo
