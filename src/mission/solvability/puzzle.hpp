#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "mission/mission.hpp"

namespace crescendo {

struct Pickup {
    int place = 0;
    int token = 0;
};

/// All that decides whether a mission or a map can be finished. Links may be parallel.
struct Puzzle {
    int places = 0;
    std::vector<Link> links;
    std::vector<Token> tokens;
    std::vector<Pickup> pickups;
    int start = 0;
    int goal = 0;

    /// For messages only. Missing or empty ones are made up.
    std::vector<std::string> place_names;
    std::vector<std::string> link_names;
};

/// How a player can lose the goal.
struct DeadEnd {
    int link = 0;            ///< The door whose opening, or the one-way passage whose taking, loses it.
    int place = 0;           ///< Where the player is then.
    std::vector<int> shut;   ///< The doors that the player can still walk up to but never open.
    std::vector<int> spent;  ///< The doors that took the player's keys.
};

struct Solvability {
    std::vector<bool> reached;  ///< For each place, whether some way of playing gets there.
    std::optional<DeadEnd> dead_end;
    bool too_large = false;  ///< The search gave up, so the rest is not known.
    std::int64_t work = 0;

    /// Every place is reached, and there is no dead end.
    bool is_sound() const;
};

/// Roughly in bytes of the search's states, so it bounds both time and memory.
inline constexpr std::int64_t max_explore_work = 200'000'000;
/// Missions get less, so that the same puzzle is not too large when it is read back from its tiles.
inline constexpr std::int64_t max_mission_work = max_explore_work / 10;

/// Tries every way to play: any order of spending keys, leaving pickups behind, taking one-way passages.
Solvability explore(const Puzzle& puzzle, std::int64_t most_work = max_explore_work);

struct PuzzleFault {
    std::string cause;
    std::string mend;
    std::optional<int> link;  ///< The one at fault.
};

/// The faults of doors and one-way passages alone: not the places to which no link leads.
std::vector<PuzzleFault> find_link_faults(const Puzzle& puzzle, const Solvability& solvability);

/// Doors and one-way passages that, made open, leave a connected puzzle finishable; ascending. None can be
/// spared, and no fewer would do, as far as a fixed amount of work can tell.
std::vector<int> links_to_open(const Puzzle& puzzle);

Puzzle puzzle_of(const Segment& segment);

}  // namespace crescendo
