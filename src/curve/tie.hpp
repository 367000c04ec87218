#pragma once

#include <string>
#include <string_view>

#include "base/error.hpp"

namespace crescendo {

/// Ties a point of a curve to a room, which then stands at that point. See docs/curves.md.
struct Tie {
    enum class Kind { room, floor_start, floor_end };

    Kind kind = Kind::room;
    int floor = -1;      ///< From 0. A room may be on any floor, which is -1.
    std::string symbol;  ///< Of the room.
    double progress = 0;
    Place place;

    /// As a designer writes it, such as "end of floor 2" or "vault on floor 3".
    std::string text() const;
};

/// Throws InputError.
Tie read_tie(std::string_view text, double progress, const Place& place);

}  // namespace crescendo
