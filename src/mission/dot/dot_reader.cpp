#include <fmt/format.h>
#include <fmt/ranges.h>
#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <array>
#include <span>

#include "base/text.hpp"
#include "mission/dot/dot_labels.hpp"
#include "mission/grammar/grammar.hpp"
#include "mission/solvability/puzzle.hpp"
#include "mission/solvability/walk.hpp"

namespace crescendo {
namespace {

/// All that the file says about the way between two rooms.
struct RoomPair {
    int from = 0;
    int to = 0;
    std::array<std::optional<Crossing>, 2> crossings;  ///< Forward, then back.
    int line = 0;

    bool passes(int side) const { return crossings[side] && !crossings[side]->impassable; }
};

Link turned_round(const Link& link) {
    return {link.to, link.from, link.kind, link.back, link.forward, link.secret};
}

class MissionImport {
public:
    explicit MissionImport(const SourceFile& file)
        : file_(file),
          warnings_(file, mission_.warnings),
          graph_(parse_dot(file, warnings_)),
          labels_(file, mission_, warnings_) {}

    ImportedMission read() {
        if (graph_.nodes.empty())
            throw InputError(file_.at(), "the graph has no node", "add some, as in graph { a -- b }");
        if (graph_.nodes.size() > max_segment_rooms)
            throw InputError(file_.at(), fmt::format("the graph has over {} nodes", max_segment_rooms),
                             "make it smaller");
        for (const DotNode& node : graph_.nodes) terminals_.push_back(labels_.add_room(node));
        pair_edges();
        labels_.warn_of_unpaired_tokens();
        start_ = only_room_of(Role::start, "start").value_or(likely_start());
        add_links();
        settle_roles();
        fit_doors();
        open_blocking_links();
        drop_idle_tokens();
        hide_secret_doors();
        renumber(walking_order(segment_, start_));
        return std::move(mission_);
    }

private:
    const std::string& name(int room) const { return graph_.nodes[room].name; }
    int line(int room) const { return graph_.nodes[room].line; }

    static std::size_t hardness(const Crossing& crossing) {
        constexpr std::size_t shut = 1000;
        return crossing.lock.needs.size() + (crossing.must_clear ? 1 : 0) +
               (crossing.lock.barred ? shut : 0) + (crossing.impassable ? 2 * shut : 0);
    }

    void offer(RoomPair& pair, int side, Crossing crossing) {
        std::optional<Crossing>& known = pair.crossings[side];
        if (known) {
            warnings_.add(pair.line,
                          fmt::format("{} and {} are linked more than once, and the easiest link is kept",
                                      name(pair.from), name(pair.to)),
                          "put a room on the second way");
        }
        if (!known || hardness(crossing) < hardness(*known)) known = std::move(crossing);
    }

    void pair_edges() {
        std::map<std::pair<int, int>, std::size_t> indices;
        std::size_t mirrored = 0;
        for (const DotEdge& edge : graph_.edges) {
            if (edge.from == edge.to) {
                warnings_.add(edge.line,
                              fmt::format("the link from {} to itself is ignored", name(edge.from)),
                              "remove it");
                continue;
            }
            const std::size_t index =
                indices.emplace(std::minmax(edge.from, edge.to), pairs_.size()).first->second;
            if (index == pairs_.size())
                pairs_.push_back({.from = edge.from, .to = edge.to, .line = edge.line});
            RoomPair& pair = pairs_[index];
            const int side = edge.from == pair.from ? 0 : 1;
            const Crossing forward = labels_.read_crossing(edge, false);
            const bool describes_both_ways =
                forward.secret || edge.has("kind") || edge.has("back_needs") || edge.has("barred");
            const bool is_arrow = edge.is_arrow && !describes_both_ways;
            const bool is_drawn_both_ways = is_arrow ? pair.crossings[1 - side].has_value() : !edge.is_arrow;
            if (is_drawn_both_ways && !pair.crossings[side]) ++mirrored;
            offer(pair, side, forward);
            if (!is_arrow) offer(pair, 1 - side, labels_.read_crossing(edge, true));
        }
        // Where most passages are drawn as going both ways, a lone arrow is one-way. Elsewhere an
        // arrow only says which room comes first.
        if (2 * mirrored > pairs_.size()) return;
        for (RoomPair& pair : pairs_) {
            if (pair.crossings[1]) continue;
            pair.crossings[1] = pair.crossings[0];
            pair.crossings[1]->must_clear = false;
        }
    }

    std::optional<int> only_room_of(Role role, std::string_view what) {
        std::optional<int> first;
        for (int room = 0; room < std::ssize(terminals_); ++room) {
            if (terminals_[room].role != role) continue;
            if (first) {
                warnings_.add(line(room),
                              fmt::format("{} is a second {}, so it is a plain room", name(room), what),
                              "mark one only");
                terminals_[room].role = Role::task;
            }
            first = first.value_or(room);
        }
        return first;
    }

    /// The first room that no arrow leads into, or else the first that is not the goal.
    int likely_start() const {
        const bool has_arrows = graph_.directed || std::ranges::any_of(graph_.edges, &DotEdge::is_arrow);
        std::vector<bool> entered(terminals_.size(), !has_arrows);
        for (const DotEdge& edge : graph_.edges) {
            if (edge.from == edge.to) continue;
            entered[edge.to] = true;
            if (!edge.is_arrow) entered[edge.from] = true;
        }
        std::optional<int> first;
        for (int room = 0; room < std::ssize(terminals_); ++room) {
            if (terminals_[room].role == Role::end) continue;
            if (!entered[room]) return room;
            first = first.value_or(room);
        }
        return first.value_or(0);
    }

    /// Links the passable pairs, then whatever else it takes to connect every room.
    void add_links() {
        boost::disjoint_sets_with_storage<> parts(terminals_.size());
        const auto link = [&](int from, int to) {
            parts.union_set(from, to);
            segment_.links.push_back({from, to});
        };
        const auto walls = std::stable_partition(pairs_.begin(), pairs_.end(), [](const RoomPair& pair) {
            return pair.passes(0) || pair.passes(1);
        });
        for (const RoomPair& pair : std::span(pairs_.begin(), walls)) link(pair.from, pair.to);
        for (const RoomPair& pair : std::span(walls, pairs_.end())) {
            if (parts.find_set(pair.from) == parts.find_set(pair.to)) continue;
            link(pair.from, pair.to);
            warnings_.add(
                pair.line,
                fmt::format("the impassable link between {} and {} is opened, as no other way joins them",
                            name(pair.from), name(pair.to)),
                "add a passable link to keep it shut");
        }
        pairs_.erase(walls, pairs_.end());
        int anchor = start_;
        for (int room = 0; room < std::ssize(terminals_); ++room) {
            if (parts.find_set(room) != parts.find_set(start_)) {
                link(anchor, room);
                warnings_.add(line(room),
                              fmt::format("{} is not connected to the start, so it is linked to {}",
                                          name(room), name(anchor)),
                              "link it where you want it");
            }
            if (terminals_[room].role != Role::end) anchor = room;
        }
    }

    /// What the file asks of a room that only a task can have.
    std::vector<std::string_view> threats_of(int room) const {
        std::vector<std::string_view> threats;
        if (segment_.nodes[room].difficulty > 0) threats.emplace_back("difficulty");
        for (const TerminalProperty& property : terminal_properties) {
            if (property.effect == TerminalProperty::threat && !property.value_in(terminals_[room]).empty())
                threats.push_back(property.name);
        }
        return threats;
    }

    /// A room that only happens to lie first or last stays as the file describes it, and so does a boss.
    bool stays_a_task(int room) const {
        const Terminal& terminal = terminals_[room];
        if (terminal.role != Role::task) return terminal.boss;
        const auto is_given = [&](const TerminalProperty& property) {
            return property.effect != TerminalProperty::timing && !property.value_in(terminal).empty();
        };
        const DotNode& node = graph_.nodes[room];
        return segment_.nodes[room].difficulty > 0 || std::ranges::any_of(terminal_properties, is_given) ||
               node.has("role") || node.has("symbol") ||
               std::ranges::count(split(node.text("label"), ','), "e") > 0;
    }

    /// Gives the role to that room or, if it stays a task, to a new one beside it.
    int safe_room_at(int room, Role role) {
        if (stays_a_task(room)) {
            terminals_[room].role = Role::task;
            const int added = static_cast<int>(terminals_.size());
            graph_.nodes.push_back(
                {{.line = line(room)}, (role == Role::start ? "before " : "after ") + name(room)});
            terminals_.push_back(labels_.add_room(graph_.nodes.back()));
            segment_.links.push_back(role == Role::start ? Link{added, room} : Link{room, added});
            room = added;
        }
        terminals_[room].role = role;
        return room;
    }

    void make_safe(int room) {
        Terminal& terminal = terminals_[room];
        terminal.symbol = terminal.role_name();
        if (const std::vector<std::string_view> threats = threats_of(room); !threats.empty()) {
            warnings_.add(line(room),
                          fmt::format("node {} is a safe room, the {}, so this is ignored: {}", name(room),
                                      terminal.symbol, fmt::join(threats, ", ")),
                          "move that to a room beside it, or write role=task");
        }
        for (const TerminalProperty& property : terminal_properties) {
            if (property.effect != TerminalProperty::furnishing) property.copy(Terminal(), terminal);
        }
        segment_.nodes[room].difficulty = 0;
    }

    void settle_roles() {
        start_ = safe_room_at(start_, Role::start);
        const std::optional<int> goal = only_room_of(Role::end, "goal");
        segment_.exit = goal ? *goal : farthest_node(segment_, start_);
        if (segment_.exit != start_) segment_.exit = safe_room_at(segment_.exit, Role::end);
        for (int room = 0; room < std::ssize(terminals_); ++room) {
            Terminal& terminal = terminals_[room];
            Node& node = segment_.nodes[room];
            if (terminal.role != Role::task) make_safe(room);
            terminal.levels = {node.difficulty};
            if (terminal.role == Role::task && !mission_.has_difficulty[room]) {
                for (int percent = 1; percent <= 100; ++percent) terminal.levels.push_back(percent / 100.0);
            }
            node.terminal = std::make_shared<const Terminal>(terminal);
        }
    }

    Lock lock_of(const RoomPair& pair, int side) {
        if (!pair.passes(side)) return {.barred = true};
        const int room = side == 0 ? pair.from : pair.to;
        Lock lock = pair.crossings[side]->lock;
        if (pair.crossings[side]->must_clear && terminals_[room].role == Role::task) {
            lock.needs.push_back(labels_.seal_of(room));
        }
        return lock;
    }

    void fit_doors() {
        for (std::size_t index = 0; index < pairs_.size(); ++index) {
            const RoomPair& pair = pairs_[index];
            Link link{pair.from, pair.to, LinkKind::door, lock_of(pair, 0), lock_of(pair, 1)};
            if (link.forward.barred) link = turned_round(link);
            const bool is_free = !link.forward.barred && link.forward.needs.empty();
            if (is_free && !(pair.passes(0) && pair.passes(1)))
                link = {link.from, link.to, LinkKind::one_way};
            if (is_free && link.kind == LinkKind::door && !link.back.barred && link.back.needs.empty()) {
                link.kind = LinkKind::open;
            }
            segment_.links[index] = std::move(link);
        }
    }

    void open_blocking_links() {
        Puzzle puzzle = puzzle_of(segment_);
        puzzle.start = start_;
        for (const int index : links_to_open(puzzle)) {
            Link& link = segment_.links[index];
            std::vector<std::string> needs;
            for (const int token : (link.forward.needs.empty() ? link.back : link.forward).needs) {
                needs.push_back(segment_.tokens[token].name);
            }
            const std::string what = link.kind == LinkKind::one_way ? "the one-way passage"
                                     : needs.empty() ? "the barred door"
                                                     : fmt::format("the lock ({})", fmt::join(needs, ", "));
            mission_.warnings.push_back(
                {file_.at(pairs_[index].line),
                 fmt::format("{} from {} to {} is opened, or a room would be out of reach or the goal lost",
                             what, name(link.from), name(link.to)),
                 "to keep it, add a key or another way"});
            link = {link.from, link.to};
        }
    }

    /// A secret door stands at its link's `from` end, which must be the side that the hero knows.
    void hide_secret_doors() {
        std::vector<Link>& links = segment_.links;
        for (std::size_t index = 0; index < pairs_.size(); ++index) {
            const RoomPair& pair = pairs_[index];
            if (std::ranges::none_of(pair.crossings, [](const auto& way) { return way && way->secret; }))
                continue;
            if (links[index].kind == LinkKind::open) {
                links[index] = {.from = pair.from, .to = pair.to, .kind = LinkKind::door, .secret = true};
                continue;
            }
            warnings_.add(pair.line,
                          fmt::format("the way from {} to {} is locked or one-way, so it is not secret",
                                      name(pair.from), name(pair.to)),
                          "put a room between the secret door and the other");
        }
        const std::vector<int> depths = secrets_on_the_way(segment_, start_);
        for (Link& link : links) {
            if (link.secret && depths[link.to] < depths[link.from]) link = turned_round(link);
        }
    }

    /// A key that opens nothing would only puzzle the player.
    void drop_idle_tokens() {
        std::vector<int> numbers(segment_.tokens.size(), -1);
        std::vector<Token> kept;
        for (Link& link : segment_.links) {
            for (Lock* lock : {&link.forward, &link.back}) {
                for (int& token : lock->needs) {
                    if (numbers[token] < 0) {
                        numbers[token] = static_cast<int>(kept.size());
                        kept.push_back(segment_.tokens[token]);
                    }
                    token = numbers[token];
                }
            }
        }
        for (Node& node : segment_.nodes) {
            for (int& token : node.gives) token = numbers[token];
            std::erase(node.gives, -1);
        }
        segment_.tokens = std::move(kept);
    }

    void renumber(const std::vector<int>& order) {
        const ImportedMission old = mission_;
        std::vector<int> numbers(order.size());
        for (int node = 0; node < std::ssize(order); ++node) {
            numbers[order[node]] = node;
            segment_.nodes[node] = old.segment.nodes[order[node]];
            mission_.has_difficulty[node] = old.has_difficulty[order[node]];
            mission_.places[node] = old.places[order[node]];
        }
        for (Link& link : segment_.links) {
            link.from = numbers[link.from];
            link.to = numbers[link.to];
            if (link.from > link.to && link.kind != LinkKind::one_way && !link.back.barred && !link.secret)
                link = turned_round(link);
        }
        segment_.exit = numbers[segment_.exit];
    }

    const SourceFile& file_;
    ImportedMission mission_;
    Segment& segment_ = mission_.segment;
    DotWarnings warnings_;
    DotGraph graph_;
    DotLabels labels_;
    std::vector<Terminal> terminals_;
    std::vector<RoomPair> pairs_;  ///< After add_links, one for each of the first links.
    int start_ = 0;
};

}  // namespace

ImportedMission read_mission_dot(const SourceFile& file) {
    return MissionImport(file).read();
}

}  // namespace crescendo
