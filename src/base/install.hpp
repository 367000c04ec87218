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

/// The folder that holds share/ and lib/: a prefix, a build folder, or an unpacked zip or kit.
fs::path install_root();

/// The file's name, on this system, of the library that `name` is short for.
std::string library_file(std::string_view name);

/// A kit has this file in its root, and its design's mods in this folder.
inline constexpr const char* kit_file = "kit.toml";
inline constexpr const char* kit_mods = "design_mods";

}  // namespace crescendo
