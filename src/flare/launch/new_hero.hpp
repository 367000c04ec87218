#pragma once

#include <string>
#include <vector>

#include "flare/files/key_file.hpp"
#include "flare/launch/home.hpp"

namespace crescendo {

/// FLARE takes mods by name, so a mod given as an absolute folder is linked into the home. Returns its name.
std::string linked_mod(const GameHome& home, const std::string& mod);

/// The mods as FLARE will stack them in this home. Throws InputError if one is neither there nor installed.
ModStack mod_stack(const GameHome& home, const std::vector<std::string>& names);
std::vector<fs::path> mod_folders(const GameHome& home, const std::vector<std::string>& names);

/// The `save_prefix` of the mods' engine/misc.txt.
std::string save_prefix(const ModStack& mods);

/// The names in engine/classes.txt.
std::vector<std::string> hero_classes(const ModStack& mods);

/// Its section of engine/classes.txt. The name is matched whatever its case, and an empty one is the first
/// class. An unknown one is an InputError.
KeySection hero_class(const ModStack& mods, const std::string& name);

/// The base, head and portrait of the first look on offer. Throws InputError if there is none.
std::string first_look(const ModStack& mods);

/// The mouse buttons' attacks can also be put on the last two keys of the action bar, as a player may do.
enum class Attacks { on_mouse, also_on_keys };

/// The avatar.txt of a hero who has just been made and stands in maps/spawn.txt.
std::string new_hero(const ModStack& mods, const std::string& class_name, const std::string& name,
                     Attacks attacks = Attacks::on_mouse);

/// Writes `avatar` as a save after the home's last.
Save add_save(const GameHome& home, const std::string& prefix, const std::string& avatar);

}  // namespace crescendo
