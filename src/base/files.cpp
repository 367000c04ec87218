#include "base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <tuple>

#include "base/encoding.hpp"
#include "base/error.hpp"

namespace crescendo {
namespace {

bool write_all(int file, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(file, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
    return true;
}

std::runtime_error write_failure(const fs::path& path, int error) {
    return std::runtime_error(
        Fault{{path.string()},
              fmt::format("cannot be written ({})", std::strerror(error)),
              error == ENOSPC ? "free some disk space" : "choose a place that you may write to"}
            .text());
}

}  // namespace

std::string read_bytes(const fs::path& path, std::size_t limit) {
    const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    int error = file < 0 ? errno : 0;
    std::string bytes;
    std::array<char, 65536> block;
    while (error == 0 && bytes.size() <= limit) {
        const ssize_t count = ::read(file, block.data(), block.size());
        if (count == 0) break;
        if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
        if (count < 0 && errno != EINTR) error = errno;
    }
    if (file >= 0) ::close(file);
    if (error != 0) {
        throw InputError({path.string()}, fmt::format("cannot be read ({})", std::strerror(error)),
                         "give the path of a file that you may read");
    }
    if (bytes.size() > limit) {
        throw InputError({path.string()}, fmt::format("is larger than the limit of {} MiB", limit >> 20),
                         "check that this is the right file, or shorten it");
    }
    return bytes;
}

std::string read_text(const fs::path& path, std::size_t limit) {
    return decode_text(read_bytes(path, limit), {path.string()});
}

fs::path link_target(fs::path path) {
    constexpr int most_links = 40;  // As in Linux. More than that is a loop.
    std::error_code missing;
    for (int links = 0; links < most_links && fs::is_symlink(path, missing); ++links)
        path = path.parent_path() / fs::read_symlink(path);
    return path;
}

void write_atomically(const fs::path& named, std::string_view bytes) {
    const fs::path path = link_target(named);
    std::error_code ignored;  // The open below reports a missing folder.
    fs::create_directories(path.parent_path(), ignored);
    const fs::path draft = path.parent_path() / fmt::format(".{}.{}", path.filename().string(), ::gettid());
    const int file = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (file < 0) throw write_failure(path, errno);
    if (struct stat old{}; ::stat(path.c_str(), &old) == 0) {
        // Only root can keep another user's ownership, and some file systems have no modes.
        std::ignore = ::fchown(file, old.st_uid, old.st_gid);
        ::fchmod(file, old.st_mode & ALLPERMS);
    }
    int error = write_all(file, bytes) ? 0 : errno;
    if (::close(file) != 0 && error == 0) error = errno;
    if (error == 0 && ::rename(draft.c_str(), path.c_str()) != 0) error = errno;
    if (error == 0) return;
    ::unlink(draft.c_str());
    throw write_failure(path, error);
}

TempFolder::TempFolder(const fs::path& parent) {
    std::string pattern = (parent / ".crescendo-XXXXXX").string();
    if (::mkdtemp(pattern.data()) == nullptr) throw write_failure(parent, errno);
    path_ = pattern;
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

}  // namespace crescendo
