#include "curve/tie.hpp"

#include <fmt/format.h>

#include <vector>

#include "base/text.hpp"

namespace crescendo {

std::string Tie::text() const {
    if (kind != Kind::room)
        return fmt::format("{} of floor {}", kind == Kind::floor_start ? "start" : "end", floor + 1);
    return floor < 0 ? symbol : fmt::format("{} on floor {}", symbol, floor + 1);
}

Tie read_tie(std::string_view text, double progress, const Place& place) {
    const std::string line = one_line(text);
    std::vector<std::string_view> words = split(line, ' ');
    std::erase_if(words, [](std::string_view word) { return word.empty() || lower(word) == "the"; });
    const bool names_floor = words.size() == 4 && (lower(words[1]) == "of" || lower(words[1]) == "on") &&
                             lower(words[2]) == "floor" && parse_integer(words[3]) > 0;
    if (!names_floor && words.size() != 1) {
        throw InputError(
            place, fmt::format("a point cannot be tied to \"{}\"", line.substr(0, 60)),
            R"(write it like "end of floor 2", "start of floor 3", "boss" or "vault on floor 1")");
    }
    Tie tie{.progress = progress, .place = place};
    if (names_floor) tie.floor = parse_integer(words[3]).value_or(0) - 1;
    if (names_floor && lower(words[0]) == "start") tie.kind = Tie::Kind::floor_start;
    if (names_floor && lower(words[0]) == "end") tie.kind = Tie::Kind::floor_end;
    if (tie.kind == Tie::Kind::room) tie.symbol = words[0];
    return tie;
}

}  // namespace crescendo
