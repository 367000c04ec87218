#pragma once

#include <string>
#include <vector>

#include "flare/files/key_file.hpp"

namespace crescendo {

/// The packaged, unmodified FLARE on this machine.
struct Installation {
    fs::path data;  ///< Holds mods/.

    /// "default", fantasycore and empyrean_campaign, then `extra`: folders, or names of installed mods.
    ModStack mods(const std::vector<std::string>& extra = {}) const;
    /// The game's plain sans-serif font. Throws InputError if it is missing.
    fs::path font() const;
};

/// Looks in CRESCENDO_FLARE_DATA if that is set, otherwise where FLARE itself looks.
/// Throws an InputError that names the package to install.
Installation find_installation();

}  // namespace crescendo
