#include "brute_force.hpp"

#include <algorithm>
#include <map>

namespace crescendo::test {
namespace {

struct Play {
    int place = 0;
    std::uint64_t opened = 0;
    std::uint64_t taken = 0;
    std::vector<int> held;

    bool operator<(const Play& other) const {
        return std::tie(place, opened, taken, held) <
               std::tie(other.place, other.opened, other.taken, other.held);
    }
};

std::vector<Play> next_plays(const Puzzle& puzzle, const Play& play) {
    std::vector<Play> plays;
    for (std::size_t i = 0; i < puzzle.pickups.size(); ++i) {
        if (puzzle.pickups[i].place != play.place || (play.taken >> i & 1) != 0) continue;
        Play& next = plays.emplace_back(play);
        next.taken |= std::uint64_t{1} << i;
        ++next.held[puzzle.pickups[i].token];
    }
    for (std::size_t i = 0; i < puzzle.links.size(); ++i) {
        const Link& link = puzzle.links[i];
        for (const bool forward : {true, false}) {
            if ((forward ? link.from : link.to) != play.place) continue;
            if (link.kind == LinkKind::one_way && !forward) continue;
            if (link.kind != LinkKind::door || (play.opened >> i & 1) != 0) {
                plays.emplace_back(play).place = forward ? link.to : link.from;
                continue;
            }
            const Lock& lock = forward ? link.forward : link.back;
            const auto lacks = [&](int token) { return play.held[token] == 0; };
            if (lock.barred || std::any_of(lock.needs.begin(), lock.needs.end(), lacks)) continue;
            Play& next = plays.emplace_back(play);
            next.opened |= std::uint64_t{1} << i;
            for (const int token : lock.needs)
                next.held[token] -= puzzle.tokens[token].kind == TokenKind::key ? 1 : 0;
        }
    }
    return plays;
}

Lock random_lock(Random& random) {
    Lock lock;
    lock.barred = random.chance(0.1);
    if (random.chance(0.55)) lock.needs.push_back(random.chance(0.8) ? 0 : 1);
    if (random.chance(0.3)) lock.needs.push_back(random.between(2, 3));
    return lock;
}

}  // namespace

bool PlayedOut::is_sound() const {
    return !can_get_stuck && std::count(reached.begin(), reached.end(), false) == 0;
}

PlayedOut play_out(const Puzzle& puzzle) {
    std::vector<Play> plays = {{puzzle.start, 0, 0, std::vector<int>(puzzle.tokens.size())}};
    std::map<Play, std::size_t> numbers = {{plays[0], 0}};
    std::vector<std::vector<std::size_t>> comes_from(1);
    std::vector<std::size_t> hopeful;
    PlayedOut result{std::vector<bool>(puzzle.places)};
    for (std::size_t i = 0; i < plays.size(); ++i) {
        result.reached[plays[i].place] = true;
        if (plays[i].place == puzzle.goal) hopeful.push_back(i);
        for (const Play& next : next_plays(puzzle, plays[i])) {
            const auto [entry, is_new] = numbers.emplace(next, plays.size());
            if (is_new) {
                plays.push_back(next);
                comes_from.emplace_back();
            }
            comes_from[entry->second].push_back(i);
        }
    }
    std::vector<bool> has_hope(plays.size());
    for (const std::size_t i : hopeful) has_hope[i] = true;
    for (std::size_t i = 0; i < hopeful.size(); ++i) {
        for (const std::size_t earlier : comes_from[hopeful[i]]) {
            if (!has_hope[earlier]) hopeful.push_back(earlier);
            has_hope[earlier] = true;
        }
    }
    result.can_get_stuck = hopeful.size() < plays.size();
    return result;
}

Puzzle random_puzzle(Random& random) {
    Puzzle puzzle{.places = random.between(2, 7)};
    puzzle.tokens = {{TokenKind::key}, {TokenKind::key}, {TokenKind::relic}, {TokenKind::lever}};
    puzzle.goal = random.below(puzzle.places);
    const int links = puzzle.places - 1 + random.below(4);
    for (int i = 1; i <= links; ++i) {
        Link link{random.below(std::min(i, puzzle.places)),
                  i < puzzle.places ? i : random.below(puzzle.places)};
        link.kind =
            random.pick(std::vector{LinkKind::open, LinkKind::door, LinkKind::door, LinkKind::one_way});
        if (link.kind == LinkKind::door) {
            link.forward = random_lock(random);
            link.back = random.chance(0.7) ? link.forward : random_lock(random);
        }
        puzzle.links.push_back(link);
    }
    for (int left = random.between(1, 5); left > 0; --left) {
        const int place = random.chance(0.4) ? 0 : random.below(puzzle.places);
        puzzle.pickups.push_back({place, random.chance(0.4) ? 0 : random.below(4)});
    }
    return puzzle;
}

}  // namespace crescendo::test
