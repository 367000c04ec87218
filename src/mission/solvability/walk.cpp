#include "mission/solvability/walk.hpp"

#include <algorithm>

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
    if (lock.barred ||
        std::any_of(lock.needs.begin(), lock.needs.end(), [&](int t) { return held[t] == 0; })) {
        return false;
    }
    for (const int token : lock.needs) held[token] -= segment.tokens[token].kind == TokenKind::key ? 1 : 0;
    return true;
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
    std::vector<Doorstep> side, main_line, refused;
    const auto offer = [&](const Doorstep& step) {
        if (!visited[step.to]) (on_main_line[step.to] ? main_line : side).push_back(step);
    };
    const auto visit = [&](int node) {
        visited[node] = true;
        if (node != segment.exit) order.push_back(node);
        for (const int token : segment.nodes[node].gives) ++held[token];
        std::for_each(steps[node].rbegin(), steps[node].rend(), offer);
        if (segment.nodes[node].gives.empty()) return;
        std::for_each(refused.begin(), refused.end(), offer);
        refused.clear();
    };
    visit(start);
    while (!side.empty() || !main_line.empty() || !refused.empty()) {
        // With too few keys for one player to see every room, the rest come as if their doors were open.
        const bool forced = side.empty() && main_line.empty();
        std::vector<Doorstep>& from = forced ? refused : side.empty() ? main_line : side;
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

}  // namespace crescendo
