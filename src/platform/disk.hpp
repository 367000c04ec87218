#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

// The system's calls on files, where std::filesystem has none. base/files.hpp turns their errors into
// messages.

namespace crescendo {

namespace fs = std::filesystem;

/// Appends the file to `bytes`, and stops soon after they pass `limit`.
std::error_code read_file(const fs::path& path, std::size_t limit, std::string& bytes);

/// Leaves either the old file or the whole new one, whenever the process dies. It keeps the old file's mode.
std::error_code replace_file(const fs::path& path, std::string_view bytes);

/// Makes a folder in `parent` under a new name, which it puts in `made`.
std::error_code make_unique_folder(const fs::path& parent, fs::path& made);

/// Swaps two files or folders in one step. False if their file system cannot.
bool swap_paths(const fs::path& one, const fs::path& other);

/// Puts a file, or a folder's list of names, on the disk, and waits for that. One that is missing or cannot
/// be synced is passed over: some file systems sync no folders, and play must go on there.
void sync_to_disk(const fs::path& path);

/// Changes whenever the file is written. 0 if it is missing.
std::int64_t write_stamp(const fs::path& path);

/// Makes `link` stand for a file or a folder, in place of any link that is there. Windows lets few users make
/// links, so there it is a copy. Throws fs::filesystem_error.
void make_link(const fs::path& target, const fs::path& link);

enum class Access { read, write, run };

/// Whether this process may use the file or folder so.
bool may(Access access, const fs::path& path);

/// A file that is added to with no buffer, so that a crash loses nothing that was appended.
class AppendedFile {
public:
    AppendedFile() = default;
    AppendedFile(const AppendedFile&) = delete;
    AppendedFile& operator=(const AppendedFile&) = delete;
    ~AppendedFile() { close(); }

    /// Makes the file if it is missing.
    bool open(const fs::path& path);
    bool is_open() const { return file_ >= 0; }
    void close();

    /// False if not all could be written. The part that was is then taken back, or else the file is closed.
    bool append(std::string_view bytes);

private:
    int file_ = -1;
};

/// A lock on a file, which one process at a time can hold. It ends with the process.
class FileLock {
public:
    FileLock() = default;
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    /// Makes the file if it is missing. The error is `device_or_resource_busy` if another holds the lock.
    std::error_code take(const fs::path& path);

    static bool is_held(const fs::path& path);

private:
    int file_ = -1;
};

}  // namespace crescendo
