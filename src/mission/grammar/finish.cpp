#include <algorithm>
#include <array>

#include "mission/grammar/survey.hpp"
#include "mission/grammar/task_graph.hpp"
#include "mission/solvability/puzzle.hpp"

namespace crescendo {
namespace {

constexpr std::array<const char*, max_segment_keys> key_names = {"Iron Key", "Brass Key", "Silver Key",
                                                                 "Bone Key", "Jade Key",  "Gold Key"};
constexpr std::array<const char*, max_segment_relics> relic_names = {"Sun Sigil", "Moon Sigil", "Star Sigil",
                                                                     "Storm Sigil"};

/// False if there are more keys or relics than names for them.
bool name_tokens(std::vector<Token>& tokens) {
    std::size_t keys = 0;
    std::size_t relics = 0;
    for (std::size_t index = 0; index < tokens.size(); ++index) {
        Token& token = tokens[index];
        if (token.kind == TokenKind::key) {
            if (keys == key_names.size()) return false;
            token.name = key_names[keys++];
        } else if (token.kind == TokenKind::relic) {
            if (relics == relic_names.size()) return false;
            token.name = relic_names[relics++];
        } else {
            token.name = (token.kind == TokenKind::lever ? "Lever " : "Seal ") + std::to_string(index + 1);
        }
    }
    return true;
}

/// Turns a graph's edges into a segment's links and tokens.
class LinkBuilder {
public:
    LinkBuilder(const Grammar& grammar, const TaskGraph& graph, const Survey& survey, Segment& segment)
        : grammar_(grammar), graph_(graph), survey_(survey), segment_(segment), rooms_(graph.rooms.size()) {}

    /// `order` has the room of each node. False if there are two passages between the same rooms.
    bool add_links(const std::vector<int>& order) {
        for (int node = 0; node < std::ssize(order); ++node) rooms_[order[node]].node = node;
        segment_.exit = rooms_[graph_.exit].node;
        for (const int room : order) give_tokens(room);
        for (const int room : order) {
            for (const Edge& edge : survey_.edges_at(room)) {
                if (!is_passage(edge)) continue;
                Room& other = rooms_[edge.from == room ? edge.to : edge.from];
                if (other.linked_to == room) return false;
                other.linked_to = room;
                if (edge.to == room) segment_.links.push_back(link_of(edge));
            }
        }
        return true;
    }

private:
    struct Room {
        int node = 0;
        int gift = -1;  ///< The token that opens the rooms that it unlocks.
        int seal = -1;  ///< The token that opens the ways on.
        int linked_to = -1;
    };

    TokenKind gift_kind(int room) const { return grammar_.families[graph_.rooms[room].family].gives; }

    int add_token(TokenKind kind) {
        segment_.tokens.push_back({kind});
        return static_cast<int>(segment_.tokens.size()) - 1;
    }

    void give_tokens(int index) {
        Room& room = rooms_[index];
        std::vector<int>& gives = segment_.nodes[room.node].gives;
        if (survey_.holds(index, is_giver)) {
            if (room.gift < 0) {
                room.gift = add_token(gift_kind(index));
                if (gift_kind(index) == TokenKind::key) share_key(index);
            }
            gives.push_back(room.gift);
            if (gift_kind(index) == TokenKind::cleared) room.seal = room.gift;
        }
        const bool has_way_on = survey_.holds(index, is_exit) || !survey_.holds(index, is_leaf);
        if (!survey_.holds(index, is_sealing) || !has_way_on) {
            room.seal = -1;
        } else if (room.seal < 0) {
            room.seal = gives.emplace_back(add_token(TokenKind::cleared));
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
        if (edge.kind == EdgeKind::one_way) return {link.from, link.to, LinkKind::one_way};
        std::vector<int>& needs = link.forward.needs;
        if (rooms_[edge.from].seal >= 0) needs.push_back(rooms_[edge.from].seal);
        if (survey_.holds(edge.to, is_locked) && survey_.leads_on(edge)) {
            for (const Edge& other : survey_.edges_at(edge.to)) {
                if (other.kind == EdgeKind::unlocks && other.to == edge.to)
                    needs.push_back(rooms_[other.from].gift);
            }
            std::ranges::sort(needs);
            needs.erase(std::unique(needs.begin(), needs.end()), needs.end());
        }
        link.back = edge.kind == EdgeKind::shortcut ? Lock{.barred = true} : link.forward;
        if (link.back.barred || !needs.empty()) link.kind = LinkKind::door;
        return link;
    }

    const Grammar& grammar_;
    const TaskGraph& graph_;
    const Survey& survey_;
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
    constexpr std::int64_t work_for_each_room = 20;
    if (payer != nullptr) payer->charge(work_for_each_room * std::ssize(graph.rooms));
    const Survey survey(grammar, graph);
    const std::vector<int> order = traversal_order(graph, survey);
    if (order.size() != graph.rooms.size()) return std::nullopt;

    Derivation derivation{.word_starts = std::move(graph.word_starts), .rules = std::move(graph.rules)};
    Segment& segment = derivation.segment;
    segment.nodes.reserve(order.size());
    segment.links.reserve(graph.edges.size());
    for (const int room : order) {
        const Family& family = grammar.families[graph.rooms[room].family];
        if (!family.links.contains(survey.links(room))) return std::nullopt;
        segment.nodes.push_back({family.terminal});
        derivation.origins.push_back(graph.rooms[room].origin);
    }
    if (!LinkBuilder(grammar, graph, survey, segment).add_links(order)) return std::nullopt;
    if (!name_tokens(segment.tokens)) return std::nullopt;
    if (!is_plainly_finishable(segment)) {
        const Solvability solvability = explore(puzzle_of(segment), max_mission_work);
        if (payer != nullptr) payer->charge(solvability.work / 2);
        if (!solvability.is_sound()) return std::nullopt;
    }
    return derivation;
}

}  // namespace crescendo
