#pragma once

#include <map>
#include <string>

#include "base/sources.hpp"
#include "flare/paint/kept_floor.hpp"

// A kept floor as a Tiled map. docs/keeping.md describes the file.

namespace crescendo {

/// The map property that marks a kept floor. Its value is the format's version.
inline constexpr const char* kept_mark = "kept_floor";
inline constexpr int kept_format = 1;

/// Reads Tiled's XML or JSON. Throws InputError, which names the cell at fault.
KeptFloor read_kept_floor(const SourceFile& file, Sources& sources);

/// `sheets` has the path of the collision layer's picture, and then one for each of the floor's tilesets.
std::string kept_floor_text(const KeptFloor& kept, const std::vector<std::string>& sheets);

/// Changes whenever something in the story does.
std::string story_digest(const RoomStory& story);

}  // namespace crescendo
