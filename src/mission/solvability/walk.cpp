#include "mission/solvability/walk.hpp"

#include <algorithm>
#include <deque>

namespace crescendo {
namespace {

struct Doorstep {
    int to = 0;
    const Link* link = nullptr;
};
using Doorsteps = std::vector<std::vector<Doorstep>>;

Doorsteps doorsteps_of(const Segment& segment) {
    Doorsteps steps(segment.nodes.size());
    for (const Link& link : segment.links) {
        steps[link.from].push_back({link.to, &link});
        steps[link.to].push_back({link.from, &link});
    }
    return steps;
}

struct ShortestWays {
    std::vector<int> nearest_first;
    std::vector<int> previous;
};

ShortestWays shortest_ways(const Doorsteps& steps, int start) {
    ShortestWays ways{{start}, std::vector<int>(steps.size(), -1)};
    for (std::size_t next = 0; next < ways.nearest_first.size(); ++next) {
        const int node = ways.nearest_first[next];
        for (const Doorstep& step : steps[node]) {
            if (step.to == start || ways.previous[step.to] >= 0) continue;
            ways.previous[step.to] = node;
            ways.nearest_first.push_back(step.to);
        }
    }
    return ways;
}

/// Passes if the player can, and pays the key.
bool take_step(const Segment& segment, const Doorstep& step, std::vector<int>& held) {
    const bool forward = step.link->to == step.to;
    if (step.link->kind != LinkKind::door) return forward || step.link->kind == LinkKind::open;
    const Lock& lock = forward ? step.link->forward : step.link->back;
    if (lock.barred || std::ranges::any_of(lock.needs, [&](int token) { return held[token] == 0; }))
        return false;
    for (const int token : lock.needs) held[token] -= segment.tokens[token].kind == TokenKind::key ? 1 : 0;
    return true;
}

struct WayIn {
    int from = -1;
    const Lock* lock = nullptr;
    int steps = 0;
};

/// For each token, the nodes that give it, in traversal order.
std::vector<std::vector<int>> givers_of(const Segment& segment) {
    std::vector<std::vector<int>> givers(segment.tokens.size());
    for (int node = 0; node < std::ssize(segment.nodes); ++node) {
        for (const int token : segment.nodes[node].gives) givers[token].push_back(node);
    }
    return givers;
}

/// The last step of the shortest way to each node. A way runs forward in traversal order, and passes only
/// doors that earlier rooms open.
std::vector<WayIn> ways_in(const Segment& segment, const std::vector<std::vector<int>>& givers) {
    std::vector<const Link*> links;
    for (const Link& link : segment.links) links.push_back(&link);
    std::ranges::stable_sort(links, {}, [](const Link* link) { return std::max(link->from, link->to); });
    std::vector<WayIn> ways(segment.nodes.size());
    for (const Link* link : links) {
        const bool forward = link->from < link->to;
        const Lock& lock = forward ? link->forward : link->back;
        const int from = std::min(link->from, link->to);
        const int to = std::max(link->from, link->to);
        const auto is_late = [&](int token) { return givers[token].empty() || givers[token].front() >= to; };
        if (lock.barred || (!forward && link->kind == LinkKind::one_way)) continue;
        if (std::ranges::any_of(lock.needs, is_late)) continue;
        const int steps = ways[from].steps + 1;
        if (ways[to].from < 0 || steps < ways[to].steps) ways[to] = {from, &lock, steps};
    }
    return ways;
}

}  // namespace

int farthest_node(const Segment& segment, int start) {
    return shortest_ways(doorsteps_of(segment), start).nearest_first.back();
}

std::vector<int> walking_order(const Segment& segment, int start) {
    const Doorsteps steps = doorsteps_of(segment);
    const std::vector<int> previous = shortest_ways(steps, start).previous;
    std::vector<bool> on_main_line(steps.size());
    for (int node = segment.exit; node >= 0; node = previous[node]) on_main_line[node] = true;

    std::vector<int> order;
    std::vector<int> held(segment.tokens.size());
    std::vector<bool> visited(steps.size());
    std::vector<Doorstep> side, onward, refused;
    const auto offer = [&](const Doorstep& step) {
        if (!visited[step.to]) (on_main_line[step.to] ? onward : side).push_back(step);
    };
    const auto visit = [&](int node) {
        visited[node] = true;
        if (node != segment.exit) order.push_back(node);
        for (const int token : segment.nodes[node].gives) ++held[token];
        std::for_each(steps[node].rbegin(), steps[node].rend(), offer);
        if (segment.nodes[node].gives.empty()) return;
        std::ranges::for_each(refused, offer);
        refused.clear();
    };
    visit(start);
    while (!side.empty() || !onward.empty() || !refused.empty()) {
        // With too few keys for one player to see every room, the rest come as if their doors were open.
        const bool forced = side.empty() && onward.empty();
        std::vector<Doorstep>& from = forced ? refused : side.empty() ? onward : side;
        const Doorstep step = from.back();
        from.pop_back();
        if (visited[step.to]) continue;
        if (forced || take_step(segment, step, held)) {
            visit(step.to);
        } else {
            refused.push_back(step);
        }
    }
    order.push_back(segment.exit);
    return order;
}

std::vector<int> secrets_on_the_way(const Segment& segment, int start) {
    const Doorsteps steps = doorsteps_of(segment);
    std::vector<int> secrets(steps.size(), -1);
    for (std::deque<std::pair<int, int>> fewest_first = {{start, 0}}; !fewest_first.empty();) {
        const auto [node, count] = fewest_first.front();
        fewest_first.pop_front();
        if (secrets[node] >= 0) continue;
        secrets[node] = count;
        for (const Doorstep& step : steps[node]) {
            if (step.link->secret) {
                fewest_first.emplace_back(step.to, count + 1);
            } else {
                fewest_first.emplace_front(step.to, count);
            }
        }
    }
    return secrets;
}

std::vector<bool> main_line(const Segment& segment) {
    const std::vector<WayIn> ways = ways_in(segment, givers_of(segment));
    std::vector<bool> on_line(segment.nodes.size());
    for (int node = segment.exit; node >= 0; node = ways[node].from) on_line[node] = true;
    return on_line;
}

std::vector<bool> needed_rooms(const Segment& segment) {
    const std::vector<std::vector<int>> givers = givers_of(segment);
    const std::vector<WayIn> ways = ways_in(segment, givers);
    std::vector<std::size_t> spent(segment.tokens.size());
    std::vector<bool> needed(segment.nodes.size());
    for (std::vector<int> goals = {segment.exit}; !goals.empty();) {
        const int node = goals.back();
        goals.pop_back();
        if (needed[node]) continue;
        needed[node] = true;
        if (ways[node].from < 0) continue;
        goals.push_back(ways[node].from);
        for (const int token : ways[node].lock->needs) {
            goals.push_back(givers[token][std::min(spent[token], givers[token].size() - 1)]);
            if (segment.tokens[token].kind == TokenKind::key) ++spent[token];
        }
    }
    return needed;
}

}  // namespace crescendo
