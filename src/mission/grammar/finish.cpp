#include <algorithm>

#include "mission/grammar/survey.hpp"
#include "mission/grammar/task_graph.hpp"
#include "mission/grammar/tokens.hpp"
#include "mission/solvability/puzzle.hpp"

namespace crescendo {
namespace {

/// Turns a graph's edges into a segment's links and tokens.
class LinkBuilder {
public:
    LinkBuilder(const Grammar& grammar, const TaskGraph& graph, const Survey& survey,
                const std::vector<int>& order, Segment& segment)
        : grammar_(grammar),
          graph_(graph),
          survey_(survey),
          order_(order),
          segment_(segment),
          rooms_(order.size()) {
        for (int node = 0; node < std::ssize(order); ++node) rooms_[order[node]].node = node;
    }

    /// False if there are too many keys or relics, or two passages between the same rooms.
    bool fit() {
        segment_.exit = rooms_[graph_.exit].node;
        segment_.links.reserve(graph_.edges.size());
        for (const int room : order_) give_tokens(room);
        for (const int room : order_) {
            for (const Edge& edge : survey_.edges_at(room)) {
                if (!is_passage(edge)) continue;
                Room& other = rooms_[edge.from == room ? edge.to : edge.from];
                if (other.linked_to == room) return false;
                other.linked_to = room;
                if (edge.to == room) segment_.links.push_back(link_of(edge));
            }
        }
        return count_tokens(segment_.tokens, TokenKind::key) <= max_segment_keys &&
               count_tokens(segment_.tokens, TokenKind::relic) <= max_segment_relics;
    }

private:
    struct Room {
        int node = 0;
        int gift = -1;  ///< The token that opens the rooms that it unlocks.
        int seal = -1;  ///< The token that opens the ways on.
        int linked_to = -1;
    };

    TokenKind gift_kind(int room) const { return grammar_.families[graph_.rooms[room].family].gives; }

    void give_tokens(int index) {
        Room& room = rooms_[index];
        std::vector<int>& gives = segment_.nodes[room.node].gives;
        if (survey_.holds(index, is_giver)) {
            if (room.gift < 0) {
                room.gift = add_token(segment_.tokens, gift_kind(index));
                if (gift_kind(index) == TokenKind::key) share_key(index);
            }
            gives.push_back(room.gift);
            if (gift_kind(index) == TokenKind::cleared) room.seal = room.gift;
        }
        const bool has_way_on = survey_.holds(index, is_exit) || !survey_.holds(index, is_leaf);
        if (!survey_.holds(index, is_sealing) || !has_way_on) {
            room.seal = -1;
        } else if (room.seal < 0) {
            room.seal = gives.emplace_back(add_token(segment_.tokens, TokenKind::cleared));
        }
    }

    /// A door takes one key, so rooms whose keys fit the same door give the same kind.
    void share_key(int giver) {
        for (std::vector<int> pending = {giver}; !pending.empty();) {
            const int room = pending.back();
            pending.pop_back();
            for (const Edge& opens : survey_.edges_at(room)) {
                if (opens.kind != EdgeKind::unlocks || opens.from != room) continue;
                for (const Edge& other : survey_.edges_at(opens.to)) {
                    if (other.kind != EdgeKind::unlocks || other.to != opens.to) continue;
                    if (gift_kind(other.from) != TokenKind::key || rooms_[other.from].gift >= 0) continue;
                    rooms_[other.from].gift = rooms_[giver].gift;
                    pending.push_back(other.from);
                }
            }
        }
    }

    Link link_of(const Edge& edge) const {
        Link link{rooms_[edge.from].node, rooms_[edge.to].node};
        if (edge.kind == EdgeKind::one_way) {
            link.kind = LinkKind::one_way;
            return link;
        }
        std::vector<int>& needs = link.forward.needs;
        if (rooms_[edge.from].seal >= 0) needs.push_back(rooms_[edge.from].seal);
        if (survey_.holds(edge.to, is_locked) && survey_.leads_on(edge)) {
            for (const Edge& other : survey_.edges_at(edge.to)) {
                if (other.kind == EdgeKind::unlocks && other.to == edge.to)
                    needs.push_back(rooms_[other.from].gift);
            }
            std::sort(needs.begin(), needs.end());
            needs.erase(std::unique(needs.begin(), needs.end()), needs.end());
        }
        if (edge.kind == EdgeKind::shortcut) {
            link.back.barred = true;
        } else {
            link.back = link.forward;
        }
        if (link.back.barred || !needs.empty()) link.kind = LinkKind::door;
        return link;
    }

    const Grammar& grammar_;
    const TaskGraph& graph_;
    const Survey& survey_;
    const std::vector<int>& order_;
    Segment& segment_;
    std::vector<Room> rooms_;
};

/// Without one-way passages or keys that fit several doors, no move can be regretted. It is then enough that
/// each room can be entered from an earlier one with what the earlier ones gave.
bool is_plainly_finishable(const Segment& segment) {
    constexpr int used_key = -1;
    std::vector<int> first_givers(segment.tokens.size());
    for (int node = static_cast<int>(segment.nodes.size()); node-- > 0;) {
        for (const int token : segment.nodes[node].gives) first_givers[token] = node;
    }
    int entered = 0;  // Links are in the order of the rooms that they lead into.
    for (const Link& link : segment.links) {
        if (link.kind == LinkKind::one_way) return false;
        bool opens = link.from < link.to;
        for (const int token : link.forward.needs) {
            if (first_givers[token] == used_key) return false;
            opens = opens && first_givers[token] < link.to;
            if (segment.tokens[token].kind == TokenKind::key) first_givers[token] = used_key;
        }
        if (opens && link.to == entered + 1) ++entered;
    }
    return entered + 1 == std::ssize(segment.nodes);
}

}  // namespace

std::optional<Derivation> finish_graph(const Grammar& grammar, TaskGraph graph, Chooser* payer) {
    constexpr long work_for_each_room = 20;
    if (payer != nullptr) payer->charge(work_for_each_room * std::ssize(graph.rooms));
    Survey survey;
    survey.take(grammar, graph);
    const std::vector<int> order = traversal_order(graph, survey);
    if (order.size() != graph.rooms.size()) return std::nullopt;

    Derivation derivation;
    Segment& segment = derivation.segment;
    segment.nodes.reserve(order.size());
    derivation.origins.reserve(order.size());
    for (const int room : order) {
        const Family& family = grammar.families[graph.rooms[room].family];
        if (!family.links.contains(survey.links(room))) return std::nullopt;
        segment.nodes.push_back({family.terminal});
        derivation.origins.push_back(graph.rooms[room].origin);
    }
    if (!LinkBuilder(grammar, graph, survey, order, segment).fit()) return std::nullopt;
    if (!is_plainly_finishable(segment)) {
        const Solvability solvability = explore(puzzle_of(segment), max_mission_work);
        if (payer != nullptr) payer->charge(solvability.work / 2);
        if (!solvability.is_sound()) return std::nullopt;
    }
    derivation.word_starts = std::move(graph.word_starts);
    derivation.rules = std::move(graph.rules);
    return derivation;
}

}  // namespace crescendo
