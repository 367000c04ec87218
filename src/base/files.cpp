#include "base/files.hpp"

#include <fmt/format.h>

#include "base/encoding.hpp"
#include "base/error.hpp"

namespace crescendo {
namespace {

std::runtime_error write_failure(const fs::path& path, std::error_code error) {
    return std::runtime_error(Fault{{path.generic_string()},
                                    fmt::format("cannot be written ({})", error.message()),
                                    error == std::errc::no_space_on_device
                                        ? "free some disk space"
                                        : "choose a place that you may write to"}
                                  .text());
}

}  // namespace

std::string read_bytes(const fs::path& path, std::size_t limit) {
    std::string bytes;
    if (const std::error_code error = read_file(path, limit, bytes)) {
        throw InputError({path.generic_string()}, fmt::format("cannot be read ({})", error.message()),
                         "give the path of a file that you may read");
    }
    if (bytes.size() > limit) {
        throw InputError({path.generic_string()},
                         fmt::format("is larger than the limit of {} MiB", limit >> 20),
                         "check that this is the right file, or shorten it");
    }
    return bytes;
}

std::string read_text(const fs::path& path, std::size_t limit) {
    return decode_text(read_bytes(path, limit), {path.generic_string()});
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
    std::error_code ignored;  // Writing reports a missing folder.
    fs::create_directories(path.parent_path(), ignored);
    if (const std::error_code error = replace_file(path, bytes)) throw write_failure(path, error);
}

void write_durably(const fs::path& path, std::string_view bytes) {
    // A name can reach the disk before the bytes do, so the file gets its own name only once it is synced.
    const fs::path draft = path.generic_string() + ".new";
    write_atomically(draft, bytes);
    sync_to_disk(draft);
    fs::rename(draft, path);
    sync_to_disk(path.parent_path());
}

TempFolder::TempFolder(const fs::path& parent) {
    if (const std::error_code error = make_unique_folder(parent, path_)) throw write_failure(parent, error);
}

TempFolder::~TempFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

}  // namespace crescendo
