#pragma once

#include "playtest/launch/home.hpp"

// The heroes of the person's own FLARE. They are only ever read.

namespace crescendo {

/// By name, among the saves under that prefix, or by the path of their folder or avatar.txt. Throws
/// InputError.
Save find_own_hero(const std::string& wanted, const std::string& prefix);

/// Adds a copy, with their own stash and the map that they have explored, as the home's last save.
Save copy_hero(const Save& original, const GameHome& home, const std::string& prefix);

}  // namespace crescendo
