#pragma once

#include "floor/mod/mod_folder.hpp"
#include "live/stored.hpp"

// A design is more than its file: it names other files, and mods.

namespace crescendo {

/// Sets a floor's `digest` and `shipped`. The digest changes when the design's file, a file that it names, or
/// a text file of one of the designer's own mods changes. Where those files lie does not matter.
void describe_design(const Sources::Snapshot& files, const GameData& game_data, event::Floor& floor);

/// Makes `launch` play the design as it is now, whatever is edited later. `files` are the design's. The
/// designer's own mods are copied into `folder`, which must outlive the play.
void freeze_design(Launch& launch, const Sources::Snapshot& files, const GameData& game_data,
                   const fs::path& folder);

/// The launch's design: its frozen copy if it has one, and otherwise what is on the disk. Its files are left
/// in `sources`. Throws InputError.
Design launched_design(const Launch& launch, Sources& sources);

/// The text files of a mod, from which FLARE reads all of its rules, by their paths within it.
ModFiles rule_files(const fs::path& mod);

}  // namespace crescendo
