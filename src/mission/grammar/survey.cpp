#include "mission/grammar/survey.hpp"

#include <algorithm>

namespace crescendo {
namespace {

/// When rooms wait for each other in a circle: the first that a passage from a visited room leads to,
/// preferring one that a visited room unlocks.
std::optional<int> break_circle(const TaskGraph& graph, const Survey& survey, const std::vector<int>& waits) {
    const auto visited = [&](int room) { return waits[room] < 0; };
    std::optional<int> locked;
    for (const Edge& edge : graph.edges) {
        if (!is_passage(edge) || visited(edge.from) == visited(edge.to)) continue;
        if (visited(edge.to) && edge.kind != EdgeKind::before) continue;
        const int room = visited(edge.to) ? edge.from : edge.to;
        const auto opens = [&](const Edge& e) {
            return e.kind == EdgeKind::unlocks && e.to == room && visited(e.from);
        };
        if (!survey.holds(room, is_locked) || std::ranges::any_of(survey.edges_at(room), opens)) return room;
        if (!locked) locked = room;
    }
    return locked;
}

}  // namespace

Survey::Survey(const Grammar& grammar, const TaskGraph& graph)
    : rooms_(graph.rooms.size()), edges_(2 * graph.edges.size()) {
    for (const Edge& edge : graph.edges) {
        Room& from = rooms_[edge.from];
        Room& to = rooms_[edge.to];
        ++from.count;
        ++to.count;
        if (edge.kind == EdgeKind::unlocks) {
            from.conditions |= is_giver;
            to.conditions |= is_locked;
            continue;
        }
        ++from.links;
        ++to.links;
        if (edge.kind == EdgeKind::before) {
            from.conditions &= ~unsigned{is_leaf};
            to.follows = true;
        }
    }
    int end = 0;
    for (std::size_t i = 0; i < rooms_.size(); ++i) {
        Room& room = rooms_[i];
        const Family& family = grammar.families[graph.rooms[i].family];
        if (graph.rooms[i].family >= safe_family_count) room.conditions |= is_task;
        if (family.seals) room.conditions |= is_sealing;
        if (room.links >= family.links.most) room.conditions |= is_full;
        end += room.count;
        room.first = end;
    }
    for (auto edge = graph.edges.rbegin(); edge != graph.edges.rend(); ++edge) {
        edges_[--rooms_[edge->from].first] = *edge;
        edges_[--rooms_[edge->to].first] = *edge;
    }
    mark_main_line(graph.exit);
}

void Survey::mark_main_line(int exit) {
    rooms_[exit].conditions |= is_exit | is_main;
    for (std::vector<int> pending = {exit}; !pending.empty();) {
        const int room = pending.back();
        pending.pop_back();
        for (const Edge& edge : edges_at(room)) {
            if (holds(edge.from, is_main) || !leads_on(edge)) continue;
            rooms_[edge.from].conditions |= is_main;
            pending.push_back(edge.from);
        }
    }
}

std::vector<int> traversal_order(const TaskGraph& graph, const Survey& survey) {
    const auto orders = [&](const Edge& edge) {
        return edge.kind == EdgeKind::unlocks || survey.leads_on(edge);
    };
    // For each room, how many edges it still waits for; negative once it is visited.
    std::vector<int> waits(graph.rooms.size());
    for (const Edge& edge : graph.edges) waits[edge.to] += orders(edge) ? 1 : 0;
    const auto is_entered = [&](int room) {
        return std::ranges::any_of(survey.edges_at(room),
                                   [&](const Edge& edge) { return edge.to == room && is_passage(edge); });
    };

    std::vector<int> order;
    std::vector<int> main_line = {0};
    std::vector<int> side;
    order.reserve(waits.size());
    while (order.size() < waits.size()) {
        std::vector<int>& ready = side.empty() ? main_line : side;
        if (ready.empty()) {
            const std::optional<int> next = break_circle(graph, survey, waits);
            if (!next) break;
            ready.push_back(*next);
        }
        const int room = ready.back();
        ready.pop_back();
        waits[room] = -1;
        order.push_back(room);
        const std::span<const Edge> edges = survey.edges_at(room);
        for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
            if (waits[edge->to] <= 0 || !orders(*edge) || --waits[edge->to] > 0) continue;
            if (is_passage(*edge) || is_entered(edge->to)) {
                (survey.holds(edge->to, is_main) ? main_line : side).push_back(edge->to);
            }
        }
    }
    return order;
}

}  // namespace crescendo
