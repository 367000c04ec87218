// Preloaded into the engine, it kills it halfway through write number KILL_AT to a file whose path has
// KILL_IN.

#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <string>

namespace {

void maybe_die(int file, const void* bytes, size_t count) {
    static long left = std::strtol(std::getenv("KILL_AT"), nullptr, 10);
    std::array<char, 4096> path{};
    if (readlink(("/proc/self/fd/" + std::to_string(file)).c_str(), path.data(), path.size() - 1) < 0) return;
    if (std::strstr(path.data(), std::getenv("KILL_IN")) == nullptr || --left > 0) return;
    syscall(SYS_write, file, bytes, count / 2);
    raise(SIGKILL);
}

}  // namespace

#pragma GCC visibility push(default)

extern "C" ssize_t write(int file, const void* bytes, size_t count) {
    maybe_die(file, bytes, count);
    return syscall(SYS_write, file, bytes, count);
}

extern "C" ssize_t pwrite(int file, const void* bytes, size_t count, off_t offset) {
    maybe_die(file, bytes, count);
    return syscall(SYS_pwrite64, file, bytes, count, offset);
}

extern "C" ssize_t writev(int file, const iovec* parts, int count) {
    if (count > 0) maybe_die(file, parts[0].iov_base, parts[0].iov_len);
    return syscall(SYS_writev, file, parts, count);
}

#pragma GCC visibility pop
