#include "../engine_process.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <unistd.h>

#include <array>
#include <bit>

namespace crescendo::bot {

void* wrapped_function(const char* name) {
    return dlsym(RTLD_NEXT, name);
}

bool copy_from(const void* address, void* to, std::size_t size) {
    // Through a pipe, since the kernel answers a bad address with an error where a read would crash.
    static const std::array<int, 2> ends = [] {
        std::array<int, 2> made = {-1, -1};
        return pipe2(made.data(), O_CLOEXEC | O_NONBLOCK) == 0 ? made : std::array{-1, -1};
    }();
    const ssize_t written = write(ends[1], address, size);
    return written > 0 && read(ends[0], to, written) == static_cast<ssize_t>(size);
}

std::size_t block_size(const void* address) {
    // glibc keeps a block's size, with three flags, in the word before it. Of that, all but a word is usable.
    constexpr std::size_t flags = 7;
    std::size_t word = 0;
    if (address == nullptr || !copy_from(static_cast<const std::size_t*>(address) - 1, &word, sizeof word))
        return 0;
    return (word & ~flags) - sizeof word;
}

std::vector<std::span<const std::byte>> zeroed_globals() {
    dl_phdr_info program{};
    // The program comes first, before its libraries.
    dl_iterate_phdr(
        [](dl_phdr_info* info, std::size_t /*size*/, void* first) {
            *static_cast<dl_phdr_info*>(first) = *info;
            return 1;
        },
        &program);
    std::vector<std::span<const std::byte>> parts;
    for (const auto& segment : std::span(program.dlpi_phdr, program.dlpi_phnum)) {
        if (segment.p_type != PT_LOAD || (segment.p_flags & PF_W) == 0) continue;
        // They lie in the part that the file does not fill.
        const auto* start = std::bit_cast<const std::byte*>(program.dlpi_addr + segment.p_vaddr);
        parts.emplace_back(start + segment.p_filesz / sizeof start * sizeof start, start + segment.p_memsz);
    }
    return parts;
}

}  // namespace crescendo::bot
