#pragma once

#include <string>
#include <vector>

#include "flare/files/key_file.hpp"

namespace crescendo {

/// The `save_prefix` of the mods' engine/misc.txt.
std::string save_prefix(const ModStack& mods);

/// The names in engine/classes.txt.
std::vector<std::string> hero_classes(const ModStack& mods);

/// Its section of engine/classes.txt. The name is matched whatever its case, and an empty one is the first
/// class. An unknown one is an InputError.
KeySection hero_class(const ModStack& mods, const std::string& name);

/// The primary stats of a class: each starts at 1, and the class adds to that.
std::vector<int> starting_build(const ModStack& mods, const KeySection& kind);

/// The base, head and portrait of the first look on offer. Throws InputError if there is none.
std::string first_look(const ModStack& mods);

/// The mouse buttons' attacks can also be put on the last two keys of the action bar, as a player may do.
enum class Attacks { on_mouse, also_on_keys };

/// The avatar.txt of a hero who has just been made and stands in maps/spawn.txt.
std::string new_hero(const ModStack& mods, const std::string& class_name, const std::string& name,
                     Attacks attacks = Attacks::on_mouse);

}  // namespace crescendo
