#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/files.hpp"

// A mod on the disk.

namespace crescendo {

/// Texts by their paths within a mod.
using ModFiles = std::map<std::string, std::string>;

/// Their paths within it, sorted.
std::vector<std::string> files_under(const fs::path& folder);

/// Absolute, and without a trailing slash. The folder need not exist.
fs::path plain_path(const fs::path& folder);

/// A folder's name as DungeonOptions::name.
std::string mod_name(const fs::path& folder);

/// Gives the files the save prefix of the export that they replace in `folder`, so that its heroes stay.
/// Up to version 0.2, each export had a prefix of its own.
void keep_save_prefix(const fs::path& folder, ModFiles& files);

/// Throws InputError unless the folder is missing, empty, or holds only what write_mod put there, unedited.
void require_replaceable(const fs::path& folder);

/// Makes `folder` hold exactly these files, or leaves it as it was.
void write_mod(const fs::path& folder, const ModFiles& files);

}  // namespace crescendo
