#include "player/events.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "base/text.hpp"

namespace crescendo {

std::string foes_in_words(const std::vector<FoeFacts>& foes) {
    std::vector<std::string> parts;
    for (const FoeFacts& foe : foes) {
        std::vector<std::string> notes;
        if (foe.boss) notes.emplace_back("boss");
        if (!foe.elite.empty()) notes.push_back(foe.elite + " elite");
        if (foe.comes != "first") notes.push_back(foe.comes);
        parts.push_back(foe.count == 1 ? foe.name : fmt::format("{} {}", foe.count, foe.name));
        if (!notes.empty()) parts.back() += fmt::format(" ({})", fmt::join(notes, ", "));
    }
    return fmt::to_string(fmt::join(parts, ", "));
}

}  // namespace crescendo
