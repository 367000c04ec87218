#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/files.hpp"

namespace crescendo {

enum class System { gnu_linux, windows };

/// Bytes by path.
using FileTree = std::map<std::string, std::string>;

/// Adds a folder's files under `name`. Hidden ones, such as those of .git, are left out.
void add_folder(const fs::path& folder, const std::string& name, FileTree& tree);

/// By their paths within it, without the hidden ones.
std::vector<fs::path> visible_files(const fs::path& folder);

/// All of Crescendo that a player needs, laid out to run from any folder: the program Play, the adapter, the
/// data, and the libraries that FLARE does not bring. `from` is an unpacked Crescendo or kit for that system,
/// or empty for this one. Throws InputError.
FileTree player_part(System system, const fs::path& from = {});

}  // namespace crescendo
