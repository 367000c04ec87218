#pragma once

#include <string>

#include "flare/files/ids.hpp"

// From 1.15 on, FLARE makes random items. It keeps those of all a game's heroes in one file beside their
// saves, under ids that start after the highest that any mod defines. Each save drops the items below that
// start, so a mod that raises it costs players their gear.

namespace crescendo {

inline constexpr const char* random_items_file = "extended_items.txt";

/// That file, for the hero who is saved in this avatar.txt.
inline fs::path random_items_of(const fs::path& avatar) {
    return avatar.parent_path().parent_path() / random_items_file;
}

/// The lowest id that FLARE keeps a random item under, with these mods on.
int first_random_id(const ModStack& mods);

/// Adds the items in the text of another such file to `ours`. Gives the ids of those that had to move.
MovedIds merge_random_items(const std::string& theirs, std::string& ours);

/// The text of a save or a stash, with its items under their new ids.
std::string with_moved_items(const std::string& text, const MovedIds& moved);

/// Gives each random item below `first_id` a free id from there up, in every hero and stash in a folder of
/// saves. Call it only while FLARE has no hero loaded. If it is cut short, the next call finishes the work.
void raise_random_items(const fs::path& saves, int first_id);

}  // namespace crescendo
