#pragma once

#include "floor/mod/mod_files.hpp"

// Any number of side mods can be on at once, so each gets ids and names of its own.

namespace crescendo {

/// What a name that starts with "crescendo_" becomes in the side mod of this name, unless powers use it.
std::string own_name(const std::string& mod, const std::string& name);

/// The mod's powers move to a block of ids that is drawn from its name. Two mods can draw the same block, so
/// the names that powers use are made from the block, and both mods then define those powers alike.
ModFiles with_own_names(const ModFiles& files, const std::string& mod, const Entrance& entrance,
                        const GameData& game_data);

/// A warning if the design's mods move the start of the random items, which the side mod cannot undo.
std::optional<Fault> random_items_warning(const Design& design, const GameData& game_data);

}  // namespace crescendo
