#pragma once

#include <sys/resource.h>

#include <csignal>

namespace crescendo::test {

/// While it lives, no file can be written past `bytes`, as on a full disk.
class FullDisk {
public:
    explicit FullDisk(rlim_t bytes = 0) : handler_(std::signal(SIGXFSZ, SIG_IGN)) {
        getrlimit(RLIMIT_FSIZE, &limit_);
        const rlimit tight{bytes, limit_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &tight);
    }
    ~FullDisk() {
        setrlimit(RLIMIT_FSIZE, &limit_);
        std::signal(SIGXFSZ, handler_);
    }

private:
    void (*handler_)(int);
    rlimit limit_{};
};

}  // namespace crescendo::test
