#include "search/metrics.hpp"

#include <algorithm>
#include <bitset>

#include "mission/solvability/walk.hpp"

namespace crescendo {
namespace {

enum RoomPattern {
    ambush,            ///< A room that stays shut until it is cleared, and the room beyond.
    lock_and_key,      ///< A key, relic or lever, and the room that it opens.
    guarded_treasure,  ///< A chest's room, and one at least as hard that leads to it.
    trap_run,          ///< Two trapped rooms in a row.
    hub,               ///< A room with three or more ways on, and the rooms that they lead to.
    loop,              ///< A room with two ways in, and the rooms that they come from.
    breather,          ///< A room clearly easier than those before and after it, and these.
    climax,            ///< A boss, and an easier room that leads to it.
    pattern_count,
};

using Patterns = std::bitset<pattern_count>;

bool is_trapped(const Node& node) {
    return node.terminal->hazards > 0 || node.terminal->gauntlet;
}

/// For each node, the patterns that it belongs to.
std::vector<Patterns> find_patterns(const Segment& segment) {
    const std::vector<Node>& nodes = segment.nodes;
    std::vector<Patterns> found(nodes.size());
    std::vector<int> ways_in(nodes.size());
    std::vector<int> ways_on(nodes.size());
    for (const Link& link : segment.links) {
        ++ways_on[std::min(link.from, link.to)];
        ++ways_in[std::max(link.from, link.to)];
    }
    std::vector<bool> used(segment.tokens.size());
    for (const Link& link : segment.links) {
        const auto [first, second] = std::pair(std::minmax(link.from, link.to));
        Patterns both;
        both[hub] = ways_on[first] >= 3;
        both[loop] = ways_in[second] >= 2;
        if (nodes[first].is_task() && nodes[second].is_task()) {
            both[guarded_treasure] = nodes[second].terminal->treasure && !nodes[second].terminal->boss &&
                                     nodes[first].difficulty >= nodes[second].difficulty;
            both[trap_run] = is_trapped(nodes[first]) && is_trapped(nodes[second]);
            both[climax] = nodes[second].terminal->boss && nodes[first].difficulty < nodes[second].difficulty;
        }
        for (const int token : (first == link.from ? link.forward : link.back).needs) {
            used[token] = segment.tokens[token].kind != TokenKind::cleared;
            if (used[token]) found[second][lock_and_key] = true;
            if (!used[token]) both[ambush] = true;
        }
        found[first] |= both;
        found[second] |= both;
    }
    constexpr double relief = 0.1;
    for (int i = 0; i < std::ssize(nodes); ++i) {
        if (std::ranges::any_of(nodes[i].gives, [&](int token) { return used[token]; }))
            found[i][lock_and_key] = true;
        if (i == 0 || i + 1 == std::ssize(nodes) || !nodes[i].is_task()) continue;
        if (nodes[i].difficulty + relief > std::min(nodes[i - 1].difficulty, nodes[i + 1].difficulty))
            continue;
        for (int near = i - 1; near <= i + 1; ++near) found[near][breather] = true;
    }
    return found;
}

/// The share that it has of: foes, a leader, traps, a winding way, a chest, and a key, relic or lever.
double element_share(const Segment& segment, const Node& node) {
    const bool gives = std::ranges::any_of(
        node.gives, [&](int token) { return segment.tokens[token].kind != TokenKind::cleared; });
    const std::array kinds = {node.difficulty > 0,           node.terminal->boss,     is_trapped(node),
                              node.terminal->navigation > 0, node.terminal->treasure, gives};
    return static_cast<double>(std::ranges::count(kinds, true)) / kinds.size();
}

}  // namespace

const std::vector<std::string>& metric_names() {
    static const std::vector<std::string> names = {"linearity", "leniency", "density", "pattern_density",
                                                   "pattern_variation"};
    return names;
}

Metrics measure(std::span<const Segment> segments) {
    Metrics metrics = {};
    Patterns seen;
    int tasks = 0;
    for (const Segment& segment : segments) {
        const std::vector<bool> on_line = main_line(segment);
        const std::vector<Patterns> patterns = find_patterns(segment);
        for (std::size_t i = 0; i < segment.nodes.size(); ++i) {
            const Node& node = segment.nodes[i];
            if (!node.is_task()) continue;
            ++tasks;
            seen |= patterns[i];
            metrics[linearity] += on_line[i] ? 1 : 0;
            metrics[leniency] += 1 - std::max(node.difficulty, node.terminal->hazards);
            metrics[density] += element_share(segment, node);
            metrics[pattern_density] += patterns[i].any() ? 1 : 0;
        }
    }
    for (double& sum : metrics) sum /= std::max(tasks, 1);
    metrics[pattern_variation] = static_cast<double>(seen.count()) / double{pattern_count};
    return metrics;
}

}  // namespace crescendo
