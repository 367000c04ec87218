#include "platform/disk.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <thread>
#include <tuple>
#include <utility>

namespace crescendo {
namespace {

std::error_code last_error() {
    return {errno, std::generic_category()};
}

bool write_all(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(file, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

}  // namespace

std::error_code read_file(const fs::path& path, std::size_t limit, std::string& bytes) {
    const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return last_error();
    std::error_code error;
    std::array<char, 65536> block;
    while (!error && bytes.size() <= limit) {
        const ssize_t count = ::read(file, block.data(), block.size());
        if (count == 0) break;
        if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
        if (count < 0 && errno != EINTR) error = last_error();
    }
    ::close(file);
    return error;
}

std::error_code replace_file(const fs::path& path, std::string_view bytes) {
    const fs::path draft =
        path.parent_path() / ('.' + path.filename().generic_string() + '.' + std::to_string(::gettid()));
    const int file = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (file < 0) return last_error();
    if (struct stat old{}; ::stat(path.c_str(), &old) == 0) {
        // Only root can keep another user's ownership, and some file systems have no modes.
        std::ignore = ::fchown(file, old.st_uid, old.st_gid);
        ::fchmod(file, old.st_mode & ALLPERMS);
    }
    std::error_code error = write_all(file, bytes) ? std::error_code() : last_error();
    if (::close(file) != 0 && !error) error = last_error();
    if (!error && ::rename(draft.c_str(), path.c_str()) != 0) error = last_error();
    if (error) ::unlink(draft.c_str());
    return error;
}

std::error_code make_unique_folder(const fs::path& parent, fs::path& made) {
    std::string pattern = (parent / ".crescendo-XXXXXX").generic_string();
    if (::mkdtemp(pattern.data()) == nullptr) return last_error();
    made = pattern;
    return {};
}

bool swap_paths(const fs::path& one, const fs::path& other) {
    return renameat2(AT_FDCWD, one.c_str(), AT_FDCWD, other.c_str(), RENAME_EXCHANGE) == 0;
}

void sync_to_disk(const fs::path& path) {
    const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return;
    ::fsync(file);
    ::close(file);
}

std::int64_t write_stamp(const fs::path& path) {
    struct stat file{};
    if (::stat(path.c_str(), &file) != 0) return 0;
    // The clock moves only every few milliseconds.
    return file.st_mtim.tv_sec * 1'000'000'000 + file.st_mtim.tv_nsec + file.st_size;
}

void make_link(const fs::path& target, const fs::path& link) {
    if (fs::is_symlink(link)) fs::remove(link);
    fs::create_symlink(target, link);
}

bool may(Access access, const fs::path& path) {
    return ::access(path.c_str(), access == Access::read ? R_OK : access == Access::write ? W_OK : X_OK) == 0;
}

bool AppendedFile::open(const fs::path& path) {
    close();
    file_ = ::open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    return is_open();
}

void AppendedFile::close() {
    if (is_open()) ::close(std::exchange(file_, -1));
}

bool AppendedFile::append(std::string_view bytes) {
    const off_t size = ::lseek(file_, 0, SEEK_END);
    if (write_all(file_, bytes)) return true;
    if (::ftruncate(file_, size) != 0) close();
    return false;
}

FileLock::~FileLock() {
    if (file_ < 0) return;
    // Closing alone would leave it held by a child that another thread has forked and not yet replaced.
    flock(file_, LOCK_UN);
    ::close(file_);
}

std::error_code FileLock::take(const fs::path& path) {
    file_ = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0644);
    if (file_ < 0) return last_error();
    // It tries for a moment, since is_held takes the lock for an instant.
    for (int attempt = 0; attempt < 10; ++attempt) {
        if (flock(file_, LOCK_EX | LOCK_NB) == 0) return {};
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
    return std::make_error_code(std::errc::device_or_resource_busy);
}

bool FileLock::is_held(const fs::path& path) {
    FileLock probe;
    probe.file_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    return probe.file_ >= 0 && flock(probe.file_, LOCK_SH | LOCK_NB) != 0;
}

}  // namespace crescendo
