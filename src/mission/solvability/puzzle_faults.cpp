#include <fmt/format.h>
#include <fmt/ranges.h>

#include "mission/solvability/puzzle.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_puzzle_faults = 20;

std::string place_name(const Puzzle& puzzle, int place) {
    const bool named = place < std::ssize(puzzle.place_names) && !puzzle.place_names[place].empty();
    return named ? puzzle.place_names[place] : fmt::format("room {}", place);
}

std::string link_name(const Puzzle& puzzle, int index) {
    if (index < std::ssize(puzzle.link_names) && !puzzle.link_names[index].empty())
        return puzzle.link_names[index];
    const Link& link = puzzle.links[index];
    return fmt::format("the {} from {} to {}", link.kind == LinkKind::door ? "door" : "one-way passage",
                       place_name(puzzle, link.from), place_name(puzzle, link.to));
}

std::string token_name(const Puzzle& puzzle, int token) {
    const std::string& name = puzzle.tokens[token].name;
    return name.empty() ? fmt::format("token {}", token) : fmt::format("\"{}\"", name);
}

/// Such as `the door from room 1 to room 2 (needs "Iron Key")`.
std::string door_with_needs(const Puzzle& puzzle, int index) {
    const Link& link = puzzle.links[index];
    std::vector<std::string> needs;
    for (const int token : (link.forward.needs.empty() ? link.back : link.forward).needs) {
        needs.push_back(token_name(puzzle, token));
    }
    if (needs.empty()) return link_name(puzzle, index);
    return fmt::format("{} (needs {})", link_name(puzzle, index), fmt::join(needs, " and "));
}

PuzzleFault dead_end_fault(const Puzzle& puzzle, const DeadEnd& end) {
    constexpr std::size_t most_named = 3;
    std::vector<std::string> shut;
    for (const int door : end.shut) {
        if (shut.size() < most_named) shut.push_back(door_with_needs(puzzle, door));
    }
    const std::string outcome = shut.empty()
                                    ? fmt::format("can no longer reach {}", place_name(puzzle, puzzle.goal))
                                    : fmt::format("can never open {}", fmt::join(shut, " or "));
    if (puzzle.links[end.link].kind == LinkKind::one_way) {
        return {fmt::format("a player who takes {} too soon {}", link_name(puzzle, end.link), outcome),
                "add a way back, or put what is needed beyond the passage", end.link};
    }
    return {fmt::format("a player who spends a key on {} {}", door_with_needs(puzzle, end.link), outcome),
            "add a key before these doors, or give each door a key of its own", end.link};
}

/// Why a door between a place in reach and one out of reach stays shut.
PuzzleFault shut_door_fault(const Puzzle& puzzle, const Solvability& solvability, int index,
                            const Lock& lock) {
    const std::string door = link_name(puzzle, index);
    if (lock.barred) {
        return {fmt::format("{} opens only from the side that is out of reach", door),
                "turn it round, or add another way to that side", index};
    }
    for (const int token : lock.needs) {
        std::optional<int> beyond;
        bool in_reach = false;
        for (const Pickup& pickup : puzzle.pickups) {
            if (pickup.token != token) continue;
            in_reach = in_reach || solvability.reached[pickup.place];
            beyond = pickup.place;
        }
        if (in_reach) continue;
        const std::string need = fmt::format("{} needs {}", door, token_name(puzzle, token));
        if (!beyond)
            return {need + ", which nothing gives", "put it before the door, or remove the lock", index};
        return {fmt::format("{}, which is out of reach in {}", need, place_name(puzzle, *beyond)),
                "move it to before the door", index};
    }
    return {fmt::format("no player comes to {} with all that it needs", door_with_needs(puzzle, index)),
            "add a key before it, or remove an earlier lock", index};
}

}  // namespace

std::vector<PuzzleFault> find_link_faults(const Puzzle& puzzle, const Solvability& solvability) {
    if (solvability.too_large) {
        return {{"there are too many orders of spending keys and taking one-way passages to try them all",
                 "give doors keys of their own, or add ways back from one-way passages"}};
    }
    std::vector<PuzzleFault> faults;
    if (solvability.dead_end) faults.push_back(dead_end_fault(puzzle, *solvability.dead_end));
    for (int index = 0; index < std::ssize(puzzle.links) && faults.size() < max_puzzle_faults; ++index) {
        const Link& link = puzzle.links[index];
        if (solvability.reached[link.from] == solvability.reached[link.to]) continue;
        if (link.kind == LinkKind::door) {
            faults.push_back(shut_door_fault(puzzle, solvability, index,
                                             solvability.reached[link.from] ? link.forward : link.back));
        } else {
            faults.push_back({fmt::format("{} starts out of reach", link_name(puzzle, index)),
                              "turn it round, or add another way to its start", index});
        }
    }
    return faults;
}

}  // namespace crescendo
