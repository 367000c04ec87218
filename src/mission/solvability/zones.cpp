#include "mission/solvability/zones.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include <numeric>
#include <set>
#include <utility>

namespace crescendo {
namespace {

int key_of(const Puzzle& puzzle, const Lock& lock) {
    if (lock.barred) return -1;
    for (const int token : lock.needs) {
        if (puzzle.tokens[token].kind == TokenKind::key) return token;
    }
    return -1;
}

/// Pairs of a zone and a token that lies in it.
using TokensAtHand = std::set<std::pair<int, int>>;

TokensAtHand tokens_at_hand(const std::vector<Pickup>& pickups, const Zones& zones) {
    TokensAtHand at_hand;
    for (const Pickup& pickup : pickups) at_hand.emplace(zones.of_place[pickup.place], pickup.token);
    return at_hand;
}

/// Whether a player can always take the link, because all that it needs lies in the same zone. A door that
/// might take a key is never free: whether it is open matters.
bool is_free(const Puzzle& puzzle, const Zones& zones, const TokensAtHand& at_hand, const Link& link,
             bool backward) {
    if (link.kind != LinkKind::door) return !backward || link.kind == LinkKind::open;
    if (key_of(puzzle, link.forward) >= 0 || key_of(puzzle, link.back) >= 0) return false;
    const Lock& lock = backward ? link.back : link.forward;
    const int zone = zones.of_place[backward ? link.to : link.from];
    return !lock.barred &&
           std::ranges::all_of(lock.needs, [&](int token) { return at_hand.contains({zone, token}); });
}

/// The pickups that only one door needs. Merging zones across a door forgets that whoever passed it holds
/// what it needs, which matters if another door needs that too.
std::vector<Pickup> single_use_pickups(const Puzzle& puzzle) {
    std::vector<const Link*> users(puzzle.tokens.size());
    std::vector<bool> shared(puzzle.tokens.size());
    for (const Link& link : puzzle.links) {
        for (const Lock* lock : {&link.forward, &link.back}) {
            for (const int token : lock->needs) {
                const Link* earlier = std::exchange(users[token], &link);
                if (earlier != nullptr && earlier != &link) shared[token] = true;
            }
        }
    }
    std::vector<Pickup> pickups = puzzle.pickups;
    std::erase_if(pickups, [&](const Pickup& pickup) { return shared[pickup.token]; });
    return pickups;
}

/// The strong components of the free steps, with no ways between them yet.
Zones merge_places(const Puzzle& puzzle) {
    Zones zones{.of_place = std::vector<int>(puzzle.places)};
    std::iota(zones.of_place.begin(), zones.of_place.end(), 0);
    // Larger zones free more doors, which makes larger zones. Stopping early only leaves more to search.
    constexpr int most_rounds = 16;
    const std::vector<Pickup> single_use = single_use_pickups(puzzle);
    std::size_t known_steps = 0;
    for (int round = 0; round < most_rounds; ++round) {
        const TokensAtHand at_hand = tokens_at_hand(single_use, zones);
        std::vector<std::pair<int, int>> steps;
        for (const Link& link : puzzle.links) {
            if (is_free(puzzle, zones, at_hand, link, false)) steps.emplace_back(link.from, link.to);
            if (is_free(puzzle, zones, at_hand, link, true)) steps.emplace_back(link.to, link.from);
        }
        if (std::exchange(known_steps, steps.size()) == steps.size() && round > 0) break;
        const boost::adjacency_list<> graph(steps.begin(), steps.end(), puzzle.places);
        zones.count = boost::strong_components(graph, zones.of_place.data());
    }
    return zones;
}

/// For each zone, whether the ways that `passes` allows lead to it. The walk stops on coming to `until`.
template <typename Passes>
std::vector<bool> zones_reached(const Zones& zones, int start, Passes passes, int until = -1) {
    std::vector<bool> reached(zones.count);
    reached[start] = true;
    for (std::vector<int> pending = {start}; !pending.empty();) {
        const int zone = pending.back();
        pending.pop_back();
        for (const Zones::Way& way : zones.ways_from(zone)) {
            if (reached[way.to] || !passes(way)) continue;
            reached[way.to] = true;
            if (way.to == until) return reached;
            pending.push_back(way.to);
        }
    }
    return reached;
}

}  // namespace

Zones zones_of(const Puzzle& puzzle) {
    Zones zones = merge_places(puzzle);
    const TokensAtHand at_hand = tokens_at_hand(puzzle.pickups, zones);
    std::vector<char> needed(puzzle.tokens.size());
    for (int index = 0; index < std::ssize(puzzle.links); ++index) {
        const Link& link = puzzle.links[index];
        const int from = zones.of_place[link.from];
        const int to = zones.of_place[link.to];
        if (link.kind != LinkKind::door) {
            if (from != to) zones.ways.push_back({from, to, index});
            continue;
        }
        const int key = key_of(puzzle, link.forward);
        const int back_key = key_of(puzzle, link.back);
        if (from == to && key < 0 && back_key < 0) continue;
        const int door = zones.doors++;
        const bool uneven = key != back_key && !link.forward.barred && !link.back.barred;
        const auto is_free_way = [&](bool backward) {
            return is_free(puzzle, zones, at_hand, link, backward);
        };
        zones.ways.push_back({from, to, index, false, &link.forward, key, door, is_free_way(false), uneven});
        zones.ways.push_back({to, from, index, true, &link.back, back_key, door, is_free_way(true), uneven});
        for (const int token : link.forward.needs) needed[token] = 1;
        for (const int token : link.back.needs) needed[token] = 1;
    }
    for (const Pickup& pickup : puzzle.pickups) {
        if (needed[pickup.token] != 0) zones.pickups.push_back({zones.of_place[pickup.place], pickup.token});
    }
    std::ranges::stable_sort(zones.ways, {}, &Zones::Way::from);
    std::ranges::stable_sort(zones.pickups, {}, &Pickup::place);
    return zones;
}

bool is_reversible(const Zones& zones, int start) {
    constexpr std::int64_t most_work = 50'000'000;
    std::int64_t work = 0;
    const std::vector<bool> reachable = zones_reached(zones, start, [](const Zones::Way&) { return true; });
    for (const Zones::Way& drop : zones.ways) {
        if (drop.lock != nullptr || !reachable[drop.from]) continue;
        // A door without which nobody gets to the passage is open by the time that it is taken.
        const auto is_open = [&](const Zones::Way& door) {
            if (door.is_free) return true;
            const auto avoids_door = [&](const Zones::Way& way) {
                return way.link != door.link && (way.lock == nullptr || !way.lock->barred);
            };
            work += std::ssize(zones.ways);
            return work <= most_work && !zones_reached(zones, start, avoids_door)[drop.from];
        };
        work += std::ssize(zones.ways);
        if (work > most_work || !zones_reached(zones, drop.to, is_open, drop.from)[drop.from]) return false;
    }
    return true;
}

}  // namespace crescendo
