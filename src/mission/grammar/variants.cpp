#include "mission/grammar/variants.hpp"

#include <algorithm>

namespace crescendo {
namespace {

/// Whether open passages lead from one room to the other, not through `avoided`.
bool are_joined(const Segment& segment, int one, int other, int avoided) {
    std::vector<int> reached = {one};
    for (std::size_t i = 0; i < reached.size(); ++i) {
        for (const Link& link : segment.links) {
            if (link.kind != LinkKind::open || !link.touches(reached[i]) || link.touches(avoided)) continue;
            const int next = link.other_end(reached[i]);
            if (next == other) return true;
            if (std::ranges::count(reached, next) == 0) reached.push_back(next);
        }
    }
    return false;
}

/// A player who never finds it must be able to go everywhere else.
bool can_be_hidden(const Segment& segment, int node) {
    if (node == segment.exit || !segment.nodes[node].gives.empty()) return false;
    std::vector<int> neighbours;
    for (const Link& link : segment.links) {
        if (!link.touches(node)) continue;
        if (link.kind != LinkKind::open) return false;
        neighbours.push_back(link.other_end(node));
    }
    return neighbours.size() == 1 ||
           (neighbours.size() == 2 && are_joined(segment, neighbours[0], neighbours[1], node));
}

}  // namespace

bool is_quiet(const Family& family) {
    return !family.variant_of.empty() && family.terminal->levels.back() == 0;
}

bool can_stand_in(const Grammar& grammar, const Family& variant, const Segment& segment, int node) {
    const Node& room = segment.nodes[node];
    const auto is_its_family = [&](int base) { return grammar.families[base].terminal == room.terminal; };
    if (std::ranges::none_of(variant.bases, is_its_family)) return false;
    const std::vector<double>& levels = variant.terminal->levels;
    const double hardest = is_quiet(variant) ? rest_difficulty : levels.back();
    if (room.difficulty < levels.front() || room.difficulty > hardest) return false;
    if (is_quiet(variant) && room.terminal->boss) return false;
    const auto links =
        std::ranges::count_if(segment.links, [&](const Link& one) { return one.touches(node); });
    return variant.links.contains(static_cast<int>(links)) &&
           (!variant.secret || can_be_hidden(segment, node));
}

void stand_in(const Family& variant, Segment& segment, int node) {
    Node& room = segment.nodes[node];
    Terminal terminal = *variant.terminal;
    terminal.levels = room.terminal->levels;
    terminal.boss = room.terminal->boss;
    terminal.seconds = room.terminal->seconds;
    terminal.stands_in_for = room.terminal->symbol;
    if (terminal.foes.empty()) terminal.foes = room.terminal->foes;
    for (const std::string& name : room.terminal->fixtures) {
        if (!is_quiet(variant) && std::ranges::count(terminal.fixtures, name) == 0)
            terminal.fixtures.push_back(name);
    }
    room.terminal = std::make_shared<const Terminal>(std::move(terminal));
    if (is_quiet(variant)) room.difficulty = 0;
    for (Link& link : segment.links) {
        if (!variant.secret || !link.touches(node)) continue;
        // A door stands at its link's `from` end, which must be the known room's wall.
        link = {.from = link.other_end(node), .to = node, .kind = LinkKind::door, .secret = true};
    }
}

}  // namespace crescendo
