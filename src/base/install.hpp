#pragma once

#include <string_view>

#include "base/files.hpp"
#include "platform/environment.hpp"

namespace crescendo {

std::string_view version();

/// The folder that holds the shipped data/ and mods/.
const fs::path& share_folder();

/// Whether the file or folder came with Crescendo, so that a designer cannot mend it.
bool is_shipped(const fs::path& path);

/// The folder that holds the plugin's and the bot's libraries.
const fs::path& library_folder();

}  // namespace crescendo
