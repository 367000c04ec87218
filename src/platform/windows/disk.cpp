#include "platform/disk.hpp"

#include <fcntl.h>
#include <io.h>
#include <share.h>
#include <sys/stat.h>

#include <array>
#include <random>
#include <utility>

#include "platform/windows/wide.hpp"

namespace crescendo {
namespace {

/// A virus scanner, or a game that looks whether a file exists, holds it for an instant.
template <typename Call>
bool with_patience(const Call& call, int tries) {
    constexpr DWORD pause_ms = 20;
    while (!call()) {
        const DWORD error = GetLastError();
        if (--tries == 0 || (error != ERROR_ACCESS_DENIED && error != ERROR_SHARING_VIOLATION)) return false;
        Sleep(pause_ms);
    }
    return true;
}

/// As the one reader and writer. The file is negative if another has it.
int open_alone(const fs::path& path, int flags) {
    return _wsopen(path.c_str(), flags | _O_RDWR | _O_NOINHERIT, _SH_DENYRW, _S_IREAD | _S_IWRITE);
}

}  // namespace

std::error_code read_file(const fs::path& path, std::size_t limit, std::string& bytes) {
    if (std::error_code missing; fs::is_directory(path, missing))
        return std::make_error_code(std::errc::is_a_directory);
    const Handle file = open_shared(path, GENERIC_READ, OPEN_EXISTING);
    if (!file) return last_windows_error();
    std::array<char, 65536> block;
    for (DWORD count = 1; count > 0 && bytes.size() <= limit; bytes.append(block.data(), count)) {
        if (ReadFile(file.get(), block.data(), block.size(), &count, nullptr) == 0)
            return last_windows_error();
    }
    return {};
}

std::error_code replace_file(const fs::path& path, std::string_view bytes) {
    const fs::path draft =
        path.parent_path() / (L'.' + path.filename().native() + L'.' + std::to_wstring(GetCurrentThreadId()));
    Handle file = open_shared(draft, GENERIC_WRITE, CREATE_ALWAYS);
    if (!file) return last_windows_error();
    DWORD written = 0;
    const auto rename = [&] {
        file.reset();
        return MoveFileExW(draft.c_str(), path.c_str(), MOVEFILE_REPLACE_EXISTING) != 0;
    };
    if (WriteFile(file.get(), bytes.data(), bytes.size(), &written, nullptr) != 0 &&
        with_patience(rename, 50))
        return {};
    const std::error_code error = last_windows_error();
    DeleteFileW(draft.c_str());
    return error;
}

std::error_code make_unique_folder(const fs::path& parent, fs::path& made) {
    do {
        made = parent / (".crescendo-" + std::to_string(std::random_device()() % 1'000'000));
        if (CreateDirectoryW(made.c_str(), nullptr) != 0) return {};
    } while (GetLastError() == ERROR_ALREADY_EXISTS);
    return last_windows_error();
}

bool swap_paths(const fs::path& /*one*/, const fs::path& /*other*/) {
    return false;
}

void sync_to_disk(const fs::path& path) {
    if (const Handle file = open_shared(path, GENERIC_WRITE, OPEN_EXISTING)) FlushFileBuffers(file.get());
}

std::int64_t write_stamp(const fs::path& path) {
    WIN32_FILE_ATTRIBUTE_DATA file{};
    if (GetFileAttributesExW(path.c_str(), GetFileExInfoStandard, &file) == 0) return 0;
    const FILETIME time = file.ftLastWriteTime;
    return (std::int64_t{time.dwHighDateTime} << 32) + time.dwLowDateTime + file.nFileSizeLow;
}

void make_link(const fs::path& target, const fs::path& link) {
    // So that a folder of the user's own is never taken for an old copy.
    const fs::path mark = link / ".crescendo_copy";
    if (fs::exists(mark)) fs::remove_all(link);
    fs::copy(target, link, fs::copy_options::recursive);
    if (fs::is_directory(link)) open_shared(mark, GENERIC_WRITE, CREATE_ALWAYS);
}

bool may(Access access, const fs::path& path) {
    constexpr int reading = 4, writing = 2;
    return _waccess(path.c_str(), access == Access::write ? writing : reading) == 0;
}

bool AppendedFile::open(const fs::path& path) {
    close();
    if (Handle file = open_shared(path, GENERIC_WRITE, OPEN_ALWAYS))
        file_ = _open_osfhandle(reinterpret_cast<std::intptr_t>(file.release()), _O_BINARY);
    return is_open();
}

void AppendedFile::close() {
    if (is_open()) _close(std::exchange(file_, -1));
}

bool AppendedFile::append(std::string_view bytes) {
    if (!is_open()) return false;
    const std::int64_t size = _lseeki64(file_, 0, SEEK_END);
    if (_write(file_, bytes.data(), bytes.size()) == std::ssize(bytes)) return true;
    if (_chsize_s(file_, size) != 0) close();
    return false;
}

FileLock::~FileLock() {
    if (file_ >= 0) _close(file_);
}

std::error_code FileLock::take(const fs::path& path) {
    // It tries for a moment, since is_held takes the lock for an instant.
    if (with_patience([&] { return (file_ = open_alone(path, _O_CREAT)) >= 0; }, 10)) return {};
    const std::error_code error = last_windows_error();
    return error.value() == ERROR_SHARING_VIOLATION ? std::make_error_code(std::errc::device_or_resource_busy)
                                                    : error;
}

bool FileLock::is_held(const fs::path& path) {
    return !open_shared(path, GENERIC_READ, OPEN_EXISTING) && GetLastError() == ERROR_SHARING_VIOLATION;
}

}  // namespace crescendo
