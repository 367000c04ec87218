#pragma once

#include "base/files.hpp"

// For the few files that must outlive a power cut. Each call waits for the disk.

namespace crescendo {

/// Puts a file, or a folder's list of names, on the disk. One that is missing or cannot be synced is passed
/// over: some file systems sync no folders, and play must go on there.
void sync_to_disk(const fs::path& path);

/// As write_atomically, and a power cut also leaves either the old file or the whole new one.
void write_durably(const fs::path& path, std::string_view bytes);

}  // namespace crescendo
