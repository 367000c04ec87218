#pragma once

#include <map>
#include <string>

#include "base/files.hpp"

namespace crescendo {

/// Bytes by path.
using ZipEntries = std::map<std::string, std::string>;

/// The bytes of a zip file. A program for Linux is marked as one.
std::string zipped(const ZipEntries& entries);

/// The entries whose paths are `wanted`. Throws InputError if the file is no whole zip file, or if they come
/// to over `limit` bytes.
ZipEntries unzipped(const fs::path& file, bool (*wanted)(const fs::path&), std::size_t limit);

}  // namespace crescendo
