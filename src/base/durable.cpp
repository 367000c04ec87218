#include "base/durable.hpp"

#include <fcntl.h>
#include <unistd.h>

namespace crescendo {

void sync_to_disk(const fs::path& path) {
    const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return;
    ::fsync(file);
    ::close(file);
}

void write_durably(const fs::path& path, std::string_view bytes) {
    // A name can reach the disk before the bytes do, so the file gets its own name only once it is synced.
    const fs::path draft = path.string() + ".new";
    write_atomically(draft, bytes);
    sync_to_disk(draft);
    fs::rename(draft, path);
    sync_to_disk(path.parent_path());
}

}  // namespace crescendo
