#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/player_part.hpp"
#include "design/design.hpp"

// A design with all that a player needs but FLARE. See docs/kits.md.

namespace crescendo {

/// What a kit's kit.toml says.
struct Kit {
    std::string name;  ///< Of its folder, and of its players' home.
    std::string title;
    DesignRequest request;  ///< Only the design and the curve.
    std::optional<std::uint64_t> seed;
    bool study = false;
};

/// The files of its zip. `program` is a player_part. Throws InputError if the design would not load on
/// another machine.
FileTree kit_files(Kit kit, FileTree program);

/// Its request's paths are absolute. Throws InputError.
Kit read_kit(const fs::path& root);

/// A text of data/notes/, with the kit's title filled in.
std::string kit_note(const Kit& kit, const char* name);

}  // namespace crescendo
