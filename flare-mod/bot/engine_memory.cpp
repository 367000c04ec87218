#include "engine_memory.hpp"

#include <cstdint>

#include "engine_process.hpp"

namespace crescendo::bot {
namespace {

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
    constexpr std::size_t slack = 32;
    const std::size_t usable = block_size(object);
    return usable >= size && usable <= size + slack;
}

std::vector<const Object*> globals_pointing_to(std::string_view class_name) {
    std::vector<const Object*> found;
    for (const std::span<const std::byte> part : zeroed_globals()) {
        for (const Object& global :
             std::span(reinterpret_cast<const Object*>(part.data()), part.size() / sizeof(Object))) {
            if (is_a(global, class_name)) found.push_back(&global);
        }
    }
    return found;
}

}  // namespace crescendo::bot
