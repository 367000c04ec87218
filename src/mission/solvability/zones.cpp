#include "mission/solvability/zones.hpp"

#include <algorithm>
#include <numeric>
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

/// Sorts `items` by a number below `count`, keeping their order, and gives where each number starts.
template <typename Item, typename Number>
std::vector<int> group_by(std::vector<Item>& items, int count, Number number) {
    std::vector<int> first(count + 1);
    for (const Item& item : items) ++first[number(item)];
    std::partial_sum(first.begin(), first.end(), first.begin());
    std::vector<Item> sorted(items.size());
    for (auto item = items.rbegin(); item != items.rend(); ++item) sorted[--first[number(*item)]] = *item;
    items = std::move(sorted);
    return first;
}

struct FreeStep {
    int from = 0;
    int to = 0;
};

/// Knows which locks a player can always open, because all that they need lies in the same zone.
class Keyring {
public:
    Keyring(const Puzzle& puzzle, const std::vector<Pickup>& pickups, const std::vector<int>& zone_of)
        : puzzle_(puzzle), zone_of_(zone_of) {
        for (const Pickup& pickup : pickups) at_hand_.emplace_back(zone_of[pickup.place], pickup.token);
        std::sort(at_hand_.begin(), at_hand_.end());
    }

    /// A door that might take a key is never free: whether it is open matters.
    bool is_free(const Link& link, bool backward) const {
        if (link.kind != LinkKind::door) return !backward || link.kind == LinkKind::open;
        if (key_of(puzzle_, link.forward) >= 0 || key_of(puzzle_, link.back) >= 0) return false;
        const Lock& lock = backward ? link.back : link.forward;
        const int zone = zone_of_[backward ? link.to : link.from];
        return !lock.barred && std::all_of(lock.needs.begin(), lock.needs.end(), [&](int token) {
            return std::binary_search(at_hand_.begin(), at_hand_.end(), std::pair(zone, token));
        });
    }

private:
    const Puzzle& puzzle_;
    const std::vector<int>& zone_of_;
    std::vector<std::pair<int, int>> at_hand_;
};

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

std::vector<FreeStep> free_steps(const Puzzle& puzzle, const Keyring& keyring) {
    std::vector<FreeStep> steps;
    steps.reserve(2 * puzzle.links.size());
    for (const Link& link : puzzle.links) {
        if (keyring.is_free(link, false)) steps.push_back({link.from, link.to});
        if (keyring.is_free(link, true)) steps.push_back({link.to, link.from});
    }
    return steps;
}

/// Tarjan's strong components. Boost.Graph's would cost more to set up than a whole floor does to derive.
void number_zones(const Puzzle& puzzle, std::vector<FreeStep> steps, Zones& zones) {
    struct Visit {
        int order = -1;
        int low = 0;
        int next_step = 0;
        int parent = -1;
    };
    const std::vector<int> first = group_by(steps, puzzle.places, [](FreeStep step) { return step.from; });
    std::vector<Visit> visits(puzzle.places);
    std::vector<int> unsettled;
    unsettled.reserve(puzzle.places);
    zones.of_place.assign(puzzle.places, -1);
    zones.count = 0;
    int order = 0;
    const auto enter = [&](int place, int parent) {
        visits[place] = {order, order, first[place], parent};
        ++order;
        unsettled.push_back(place);
        return place;
    };
    for (int root = 0; root < puzzle.places; ++root) {
        if (visits[root].order >= 0) continue;
        for (int place = enter(root, -1); place >= 0;) {
            Visit& visit = visits[place];
            if (visit.next_step < first[place + 1]) {
                const int next = steps[visit.next_step++].to;
                if (visits[next].order < 0) {
                    place = enter(next, place);
                } else if (zones.of_place[next] < 0) {
                    visit.low = std::min(visit.low, visits[next].order);
                }
                continue;
            }
            if (visit.low == visit.order) {
                for (; zones.of_place[place] < 0; unsettled.pop_back())
                    zones.of_place[unsettled.back()] = zones.count;
                ++zones.count;
            }
            place = visit.parent;
            if (place >= 0) visits[place].low = std::min(visits[place].low, visit.low);
        }
    }
}

/// Marks the zones that can be walked to by the ways that `passes` allows.
template <typename Passes>
void walk_zones(const Zones& zones, int start, std::vector<char>& seen, std::vector<int>& pending,
                Passes passes) {
    seen.assign(zones.count, 0);
    seen[start] = 1;
    for (pending.assign(1, start); !pending.empty();) {
        const int zone = pending.back();
        pending.pop_back();
        for (const Zones::Way& way : zones.ways_from(zone)) {
            if (seen[way.to] != 0 || !passes(way)) continue;
            seen[way.to] = 1;
            pending.push_back(way.to);
        }
    }
}

}  // namespace

Zones zones_of(const Puzzle& puzzle) {
    Zones zones;
    zones.of_place.resize(puzzle.places);
    std::iota(zones.of_place.begin(), zones.of_place.end(), 0);
    // Larger zones free more doors, which makes larger zones. Stopping early only leaves more to search.
    constexpr int most_rounds = 16;
    const std::vector<Pickup> single_use = single_use_pickups(puzzle);
    std::size_t known_steps = 0;
    for (int round = 0; round < most_rounds; ++round) {
        std::vector<FreeStep> steps = free_steps(puzzle, Keyring(puzzle, single_use, zones.of_place));
        if (std::exchange(known_steps, steps.size()) == steps.size() && round > 0) break;
        number_zones(puzzle, std::move(steps), zones);
    }
    const Keyring keyring(puzzle, puzzle.pickups, zones.of_place);
    std::vector<char> needed(puzzle.tokens.size());
    zones.ways.reserve(2 * puzzle.links.size());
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
        zones.ways.push_back(
            {from, to, index, false, &link.forward, key, door, keyring.is_free(link, false), uneven});
        zones.ways.push_back(
            {to, from, index, true, &link.back, back_key, door, keyring.is_free(link, true), uneven});
        for (const int token : link.forward.needs) needed[token] = 1;
        for (const int token : link.back.needs) needed[token] = 1;
    }
    zones.pickups.reserve(puzzle.pickups.size());
    for (const Pickup& pickup : puzzle.pickups) {
        if (needed[pickup.token] != 0) zones.pickups.push_back({zones.of_place[pickup.place], pickup.token});
    }
    zones.first_way = group_by(zones.ways, zones.count, [](const Zones::Way& way) { return way.from; });
    zones.first_pickup =
        group_by(zones.pickups, zones.count, [](const Pickup& pickup) { return pickup.place; });
    return zones;
}

bool is_reversible(const Zones& zones, int start) {
    constexpr long most_work = 50'000'000;
    long work = 0;
    std::vector<char> seen, returned;
    std::vector<int> pending, returning;
    std::vector<char> reachable;
    for (const Zones::Way& drop : zones.ways) {
        if (drop.lock != nullptr) continue;
        if (reachable.empty())
            walk_zones(zones, start, reachable, pending, [](const Zones::Way&) { return true; });
        if (reachable[drop.from] == 0) continue;
        // A door without which nobody gets to the passage is open by the time that it is taken.
        const auto is_open = [&](const Zones::Way& door) {
            work += std::ssize(zones.ways);
            if (work > most_work) return false;
            walk_zones(zones, start, seen, pending, [&](const Zones::Way& way) {
                return way.link != door.link && (way.lock == nullptr || !way.lock->barred);
            });
            return seen[drop.from] == 0;
        };
        work += std::ssize(zones.ways);
        if (work > most_work) return false;
        walk_zones(zones, drop.to, returned, returning, [&](const Zones::Way& way) {
            if (returned[drop.from] != 0) return false;
            return way.is_free || is_open(way);
        });
        if (returned[drop.from] == 0) return false;
    }
    return true;
}

}  // namespace crescendo
