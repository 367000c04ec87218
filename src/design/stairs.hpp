#pragma once

#include <compare>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "design/rewards.hpp"
#include "flare/paint/theme.hpp"

// The two stairs between which a player chooses at a checkpoint. See docs/rewards.md.

namespace crescendo {

struct Design;

/// A curve under a shift.
struct Heading {
    std::string curve;
    double shift = 0;

    auto operator<=>(const Heading&) const = default;
};

/// One of a design's two `[[stairs]]`.
struct Staircase {
    std::string curve;   ///< For the next floor alone. Empty for the one in force.
    double shift = 0;    ///< Added for the next floor alone.
    std::string danger;  ///< What its sign says of that. Empty for the game's usual words.
    std::vector<PrizeKind> prizes;

    /// Of the floor that it leads to, if `in_force` would hold otherwise.
    Heading heading(const Heading& in_force) const;
};

/// A `[look.NAME]`: one way that a floor behind the stairs can look.
struct FloorLook {
    std::string name;
    std::string title;
    std::vector<std::string> floors;  ///< Names for them.
    Theme theme;
};

/// What one staircase leads to in one run.
struct Way {
    int stairs = 0;     ///< From 1. 0 if the floor was not chosen.
    std::string look;   ///< Empty for the segment's own theme,
    std::string title;  ///< and its own title.
    int prize = -1;     ///< A PrizeKind, or -1 for none.
};

/// Throws InputError.
std::vector<Staircase> read_stairs(const Toml& design, const std::vector<std::string>& curves);

/// Whether two stairs lead into this floor.
bool has_two_ways(const Design& design, int segment);

/// One for each staircase that leads into the floor; none if there is no choice.
std::vector<Way> ways_into(const Design& design, int segment, Seed seed);

/// Such as "Caves: harder, a weapon".
Message way_label(const Design& design, const Game& game, int segment, const Way& way);

}  // namespace crescendo
