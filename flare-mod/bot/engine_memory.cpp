#include "engine_memory.hpp"

#include <fcntl.h>
#include <link.h>
#include <unistd.h>

#include <array>
#include <bit>

namespace crescendo::bot {
namespace {

/// Copies through a pipe, since the kernel answers a bad address with an error where a read would crash.
bool copy_from(const void* address, void* to, std::size_t size) {
    static const std::array<int, 2> ends = [] {
        std::array<int, 2> made = {-1, -1};
        return pipe2(made.data(), O_CLOEXEC | O_NONBLOCK) == 0 ? made : std::array{-1, -1};
    }();
    const ssize_t written = write(ends[1], address, size);
    return written > 0 && read(ends[0], to, written) == static_cast<ssize_t>(size);
}

/// The pointer that lies so many words from `object`; null if there is none to read.
Object word_at(Object object, int index) {
    Object word = nullptr;
    if (object == nullptr || reinterpret_cast<std::uintptr_t>(object) % sizeof word != 0) return nullptr;
    return copy_from(object + index * static_cast<int>(sizeof word), static_cast<void*>(&word), sizeof word)
               ? word
               : nullptr;
}

}  // namespace

bool is_a(Object object, std::string_view class_name) {
    // An object starts with its table of virtual functions. The word before that leads to its type_info.
    const Object name = word_at(word_at(word_at(object, 0), -1), 1);
    const std::string wanted = std::to_string(class_name.size()).append(class_name) + '\0';
    std::string found(wanted.size(), ' ');
    return name != nullptr && copy_from(name, found.data(), found.size()) && found == wanted;
}

bool has_size(Object object, std::size_t size) {
    // glibc keeps a block's size, with three flags, in the word before it. Of that, all but a word is usable.
    constexpr std::uintptr_t flags = 7;
    constexpr std::size_t slack = 32;
    const std::size_t usable =
        (reinterpret_cast<std::uintptr_t>(word_at(object, -1)) & ~flags) - sizeof(Object);
    return usable >= size && usable <= size + slack;
}

std::vector<const Object*> globals_pointing_to(std::string_view class_name) {
    dl_phdr_info program{};
    // The program comes first, before its libraries.
    dl_iterate_phdr(
        [](dl_phdr_info* info, std::size_t /*size*/, void* first) {
            *static_cast<dl_phdr_info*>(first) = *info;
            return 1;
        },
        &program);
    std::vector<const Object*> found;
    for (int index = 0; index < program.dlpi_phnum; ++index) {
        const auto& segment = program.dlpi_phdr[index];
        if (segment.p_type != PT_LOAD || (segment.p_flags & PF_W) == 0) continue;
        // Pointers that start as null lie in the part that the file does not fill.
        const std::uintptr_t start = program.dlpi_addr + segment.p_vaddr;
        const std::uintptr_t first = (start + segment.p_filesz) / sizeof(Object) * sizeof(Object);
        for (std::uintptr_t at = first; at + sizeof(Object) <= start + segment.p_memsz;
             at += sizeof(Object)) {
            const auto* global = std::bit_cast<const Object*>(at);
            if (is_a(*global, class_name)) found.push_back(global);
        }
    }
    return found;
}

}  // namespace crescendo::bot
