#pragma once

#include <set>

#include "combat/damage_model.hpp"
#include "design/design.hpp"
#include "flare/events/stitch.hpp"

namespace crescendo {

/// The installed game, read once for any number of floors.
struct GameData {
    /// Reads the files alone. load_game_data also checks the design against them, and fits them to it.
    explicit GameData(const Design& design);

    Game game;
    std::vector<std::string> mod_names;  ///< The game's, then the design's; see mods_to_load.
    ModStack mods;
    Bestiary bestiary;
    PackBook packs;
    DamageModel model;
    HeroRules heroes;
    int art_scale = 1;
    Translations language;  ///< For what the maps say. English, unless the plugin knows the player's.
    /// What a mod needs for the levels that `deepen` has added, by path.
    std::map<std::string, std::string> deep_files;
    /// The only categories that a side dungeon's foes keep, since the campaign's maps spawn from the others.
    std::set<std::string> targeted_categories;

    /// For a floor whose hero is not known.
    Hero usual_hero(int level) const;
    /// `mods`, and then the fixed files of ours.
    ModStack all_mods() const;
};

/// The mods that were not installed with FLARE, and a game's fixed files that were not shipped.
std::vector<fs::path> own_folders(const GameData& game_data);

/// Throws InputError if FLARE, or a mod that the design needs, is not installed, or FLARE would turn one off.
GameData load_game_data(const Design& design);

}  // namespace crescendo
