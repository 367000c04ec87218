#pragma once

#include <string>
#include <string_view>

#include "platform/disk.hpp"

namespace crescendo {

inline constexpr std::size_t max_file_bytes = std::size_t{16} << 20;

/// Throws InputError if the file is missing, unreadable or longer than `limit`.
std::string read_bytes(const fs::path& path, std::size_t limit = max_file_bytes);

/// Reads and decodes a text file; see decode_text.
std::string read_text(const fs::path& path, std::size_t limit = max_file_bytes);

/// The file that a symbolic link leads to, which need not exist. Any other path is given back as it is.
fs::path link_target(fs::path path);

/// Leaves either the old file or the whole new one, whenever the process dies. Makes missing folders, follows
/// a symbolic link, and keeps the old file's mode.
void write_atomically(const fs::path& path, std::string_view bytes);

/// As write_atomically, and a power cut also leaves either the old file or the whole new one. It waits for
/// the disk.
void write_durably(const fs::path& path, std::string_view bytes);

/// A new folder that is removed, with its contents, when this goes.
class TempFolder {
public:
    explicit TempFolder(const fs::path& parent = fs::temp_directory_path());
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;
    ~TempFolder();

    const fs::path& path() const { return path_; }
    fs::path operator/(const fs::path& name) const { return path_ / name; }

private:
    fs::path path_;
};

}  // namespace crescendo
