#pragma once

#include <optional>
#include <string>

#include "base/error.hpp"
#include "base/files.hpp"

// FLARE takes a file's bytes as they come, so some ways of saving text that we can read are lost on it.

namespace crescendo {

/// Why FLARE would misread all or part of a file with these bytes; none if it would not.
std::optional<Fault> misreading(std::string_view bytes, const std::string& file);

/// The text that FLARE makes of a mod's file: without its first line, if a byte-order mark hides a key there.
/// Throws InputError if it would lose more than that.
std::string read_as_flare(const fs::path& file, std::size_t limit = max_file_bytes);

}  // namespace crescendo
