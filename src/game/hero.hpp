#pragma once

#include <string>
#include <vector>

#include "flare/key_file.hpp"
#include "game/home.hpp"

namespace crescendo {

/// The installed mods that `names` need and the ones in the home, as FLARE will stack them.
ModStack mod_stack(const GameHome& home, const std::vector<std::string>& names);

/// The `save_prefix` of the mods' engine/misc.txt.
std::string save_prefix(const ModStack& mods);

/// The names in engine/classes.txt.
std::vector<std::string> hero_classes(const ModStack& mods);

/// The avatar.txt of a hero who has just been made and stands in maps/spawn.txt.
/// The class is matched whatever its case; an unknown one is an InputError.
std::string new_hero(const ModStack& mods, const std::string& hero_class, const std::string& name);

/// Writes `avatar` as a save after the home's last.
Save add_save(const GameHome& home, const std::string& prefix, const std::string& avatar);

}  // namespace crescendo
