#pragma once

#include <string_view>

#include "base/files.hpp"

namespace crescendo {

std::string_view version();

/// Empty if it is not set.
std::string environment_variable(const char* name);

/// The folder that holds the shipped data/ and mods/.
const fs::path& share_folder();

/// Whether the file or folder came with Crescendo, so that a designer cannot mend it.
bool is_shipped(const fs::path& path);

/// The folder that holds the plugin's and the bot's libraries.
const fs::path& library_folder();

}  // namespace crescendo
