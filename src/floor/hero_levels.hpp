#pragma once

#include "flare/files/map_file.hpp"
#include "floor/game_data.hpp"

// The level at which a hero starts, and the levels and loot past the game's own.

namespace crescendo {

/// Carries the game's levels and loot on as its game file says. A second call does nothing.
void deepen(GameData& game_data);

/// Deepens the game if the design's floors go past its loot. Throws InputError if it lacks the starting
/// level.
void provide_levels(const Design& design, GameData& game_data);

/// The level of the loot that a hero has found by the time that they come to a floor after the first.
int usual_loot_level(int level);

/// For a floor whose hero is not known. A floor's foes are worth one level. With no class, it is the game's
/// first.
Hero planned_hero(const Design& design, const GameData& game_data, int segment,
                  const std::string& hero_class = "");

/// The usual hero of `hero`'s class and level.
Hero usual_peer(const Design& design, const GameData& game_data, const Hero& hero);

/// What a floor's foes are worth: a level or, in a side dungeon, which can be run again, its share of one.
double floor_experience(const Design& design, const GameData& game_data, int level);

/// Gives a hero who loads the map below `level` the experience that it takes.
void add_levelling(const Bestiary& bestiary, int level, MapFile& map);

/// For a floor that is sized for one level alone. A hero who left foes behind and so comes below `level`
/// gains experience in small steps until they have it.
void add_catching_up(const Bestiary& bestiary, int level, MapFile& map);

}  // namespace crescendo
