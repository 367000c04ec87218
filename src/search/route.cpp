#include "search/route.hpp"

#include <algorithm>

namespace crescendo {
namespace {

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
std::vector<WayIn> shortest_ways(const Segment& segment, const std::vector<std::vector<int>>& givers) {
    std::vector<const Link*> links;
    links.reserve(segment.links.size());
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

std::vector<bool> main_line(const Segment& segment) {
    const std::vector<WayIn> ways = shortest_ways(segment, givers_of(segment));
    std::vector<bool> on_line(segment.nodes.size());
    for (int node = segment.exit; node >= 0; node = ways[node].from) on_line[node] = true;
    return on_line;
}

std::vector<bool> needed_rooms(const Segment& segment) {
    const std::vector<std::vector<int>> givers = givers_of(segment);
    const std::vector<WayIn> ways = shortest_ways(segment, givers);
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
