#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"

// FLARE overwrites its saves in place, so a crash or a full disk can leave them cut short.

namespace crescendo {

/// False if FLARE's save was cut short.
bool is_whole_avatar(std::string_view text);

/// A copy of the last whole save. Its name ends in .txt, since only such files go when FLARE deletes a hero.
fs::path backup_of(const fs::path& avatar);

/// Call between any two saves of an avatar.txt. If the one there is whole, it is copied to the backup.
void keep_last_save(const fs::path& avatar);

/// Mends every hero under a folder of saves: backs a whole save up, restores one that is cut short, removes
/// such fog of war, which would make FLARE exit, and clears away what is left of a deleted hero. Gives a
/// sentence for each hero that it mended.
std::vector<std::string> mend_saves(const fs::path& saves);

}  // namespace crescendo
