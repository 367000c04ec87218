#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <deque>
#include <numeric>
#include <span>

#include "base/text.hpp"
#include "mission/dot/dot.hpp"
#include "mission/dot/dot_attributes.hpp"
#include "mission/dot/dot_drawing.hpp"
#include "mission/grammar/grammar.hpp"
#include "mission/solvability/repair.hpp"
#include "mission/solvability/walk.hpp"

namespace crescendo {
namespace {

using Crossing = DotLabels::Crossing;

/// All that the file says about the way between two rooms.
struct RoomPair {
    int from = 0;
    int to = 0;
    std::array<std::optional<Crossing>, 2> crossings;  ///< Forward, then back.
    int line = 0;

    bool passes(int side) const { return crossings[side] && !crossings[side]->impassable; }
};

class MissionImport {
public:
    explicit MissionImport(const SourceFile& file)
        : graph_(parse_dot(file, mission_.warnings)), labels_(file.path, mission_) {}

    ImportedMission read() {
        keep_as_drawn(graph_, labels_);
        if (graph_.nodes.empty())
            throw InputError(labels_.place(0), "the graph has no node", "add some, as in graph { a -- b }");
        if (graph_.nodes.size() > max_segment_rooms) {
            throw InputError(labels_.place(0), fmt::format("the graph has over {} nodes", max_segment_rooms),
                             "make it smaller");
        }
        for (const DotGraph::Vertex& node : graph_.nodes) terminals_.push_back(labels_.add_room(node));
        pair_edges();
        labels_.warn_of_unpaired_tokens();
        start_ = only_room_of(Role::start, "start").value_or(likely_start());
        add_links();
        settle_roles();
        fit_doors();
        open_blocking_links();
        drop_idle_tokens();
        hide_secret_doors();
        renumber(walking_order(segment(), start_));
        return std::move(mission_);
    }

private:
    Segment& segment() { return mission_.segment; }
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
            labels_.warn(pair.line,
                         fmt::format("{} and {} are linked more than once, and the easiest link is kept",
                                     name(pair.from), name(pair.to)),
                         "put a room on the second way");
        }
        if (!known || hardness(crossing) < hardness(*known)) known = std::move(crossing);
    }

    void pair_edges() {
        std::map<std::pair<int, int>, std::size_t> indices;
        std::size_t mirrored = 0;
        for (const DotGraph::Arc& edge : graph_.edges) {
            if (edge.from == edge.to) {
                labels_.warn(edge.line, fmt::format("the link from {} to itself is ignored", name(edge.from)),
                             "remove it");
                continue;
            }
            const std::size_t index =
                indices.emplace(std::minmax(edge.from, edge.to), pairs_.size()).first->second;
            if (index == pairs_.size())
                pairs_.push_back({.from = edge.from, .to = edge.to, .line = edge.line});
            RoomPair& pair = pairs_[index];
            const int side = edge.from == pair.from ? 0 : 1;
            const bool is_arrow = edge.is_arrow && !is_explicit(edge);
            const bool is_drawn_both_ways = is_arrow ? pair.crossings[1 - side].has_value() : !edge.is_arrow;
            if (is_drawn_both_ways && !pair.crossings[side]) ++mirrored;
            offer(pair, side, labels_.read_crossing(edge, false));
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

    static bool is_explicit(const DotGraph::Arc& edge) {
        return dot_boolean(attribute(edge.attributes, "secret")).value_or(false) ||
               std::ranges::any_of(std::array{"kind", "back_needs", "barred"},
                                   [&](const char* key) { return edge.attributes.contains(key); });
    }

    std::optional<int> only_room_of(Role role, std::string_view what) {
        std::optional<int> first;
        for (int room = 0; room < std::ssize(terminals_); ++room) {
            if (terminals_[room].role != role) continue;
            if (first) {
                labels_.warn(line(room),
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
        std::vector<bool> entered(terminals_.size(), !graph_.directed);
        if (std::ranges::any_of(graph_.edges, &DotGraph::Arc::is_arrow))
            entered.assign(entered.size(), false);
        for (const DotGraph::Arc& edge : graph_.edges) {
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
        std::vector<int> parts(terminals_.size());
        std::iota(parts.begin(), parts.end(), 0);
        const auto part_of = [&](int room) {
            while (parts[room] != room) room = parts[room] = parts[parts[room]];
            return room;
        };
        const auto link = [&](int from, int to) {
            const int part = part_of(from);
            parts[part_of(to)] = part;
            segment().links.push_back({from, to});
        };
        const auto walls = std::stable_partition(pairs_.begin(), pairs_.end(), [](const RoomPair& pair) {
            return pair.passes(0) || pair.passes(1);
        });
        for (const RoomPair& pair : std::span(pairs_.begin(), walls)) link(pair.from, pair.to);
        for (const RoomPair& pair : std::span(walls, pairs_.end())) {
            if (part_of(pair.from) == part_of(pair.to)) continue;
            link(pair.from, pair.to);
            labels_.warn(
                pair.line,
                fmt::format("the impassable link between {} and {} is opened, as no other way joins them",
                            name(pair.from), name(pair.to)),
                "add a passable link to keep it shut");
        }
        pairs_.erase(walls, pairs_.end());
        int anchor = start_;
        for (int room = 0; room < std::ssize(terminals_); ++room) {
            if (part_of(room) != part_of(start_)) {
                link(anchor, room);
                labels_.warn(line(room),
                             fmt::format("{} is not connected to the start, so it is linked to {}",
                                         name(room), name(anchor)),
                             "link it where you want it");
            }
            if (terminals_[room].role != Role::end) anchor = room;
        }
    }

    /// What the file asks of a room that only a task can have.
    std::vector<std::string_view> threats_of(int room) const {
        const Terminal& terminal = terminals_[room];
        std::vector<std::string_view> threats;
        if (mission_.segment.nodes[room].difficulty > 0) threats.emplace_back("difficulty");
        if (terminal.boss) threats.emplace_back("boss");
        if (terminal.gauntlet) threats.emplace_back("gauntlet");
        if (!terminal.foes.empty()) threats.emplace_back("foes");
        if (terminal.hazards > 0) threats.emplace_back("hazards");
        if (terminal.navigation > 0) threats.emplace_back("navigation");
        return threats;
    }

    /// A room that only happens to lie first or last stays as the file describes it, and so does a boss.
    bool stays_a_task(int room) const {
        const Terminal& terminal = terminals_[room];
        if (terminal.role != Role::task) return terminal.boss;
        const DotGraph::Attributes& attributes = graph_.nodes[room].attributes;
        return !threats_of(room).empty() || terminal.treasure ||
               std::ranges::count(split(attribute(attributes, "label"), ','), "e") > 0 ||
               std::ranges::any_of(std::array{"role", "symbol", "room", "form", "with"},
                                   [&](const char* key) { return attributes.contains(key); });
    }

    /// Gives the role to that room or, if it stays a task, to a new one beside it.
    int safe_room_at(int room, Role role) {
        if (stays_a_task(room)) {
            terminals_[room].role = Role::task;
            const int added = static_cast<int>(terminals_.size());
            graph_.nodes.push_back(
                {fmt::format("{} {}", role == Role::start ? "before" : "after", name(room)), {}, line(room)});
            terminals_.push_back(labels_.add_room(graph_.nodes.back()));
            segment().links.push_back(role == Role::start ? Link{added, room} : Link{room, added});
            room = added;
        }
        terminals_[room].role = role;
        return room;
    }

    void make_safe(int room) {
        constexpr std::array<const char*, 4> safe_symbols = {"start", "checkpoint", "", "end"};
        Terminal& terminal = terminals_[room];
        const char* symbol = safe_symbols[static_cast<std::size_t>(terminal.role)];
        if (const std::vector<std::string_view> threats = threats_of(room); !threats.empty()) {
            labels_.warn(line(room),
                         fmt::format("node {} is a safe room, the {}, so this is ignored: {}", name(room),
                                     symbol, fmt::join(threats, ", ")),
                         "move that to a room beside it, or write role=task");
        }
        terminal = {.symbol = symbol,
                    .role = terminal.role,
                    .treasure = terminal.treasure,
                    .room = terminal.room,
                    .shape = terminal.shape,
                    .fixtures = terminal.fixtures};
        segment().nodes[room].difficulty = 0;
    }

    void settle_roles() {
        start_ = safe_room_at(start_, Role::start);
        const std::optional<int> goal = only_room_of(Role::end, "goal");
        segment().exit = goal ? *goal : farthest_node(segment(), start_);
        if (segment().exit != start_) segment().exit = safe_room_at(segment().exit, Role::end);
        for (int room = 0; room < std::ssize(terminals_); ++room) {
            Terminal& terminal = terminals_[room];
            Node& node = segment().nodes[room];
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
            if (link.forward.barred) link = {link.to, link.from, link.kind, link.back, link.forward};
            const bool is_free = !link.forward.barred && link.forward.needs.empty();
            if (is_free && !(pair.passes(0) && pair.passes(1)))
                link = {link.from, link.to, LinkKind::one_way};
            if (is_free && link.kind == LinkKind::door && !link.back.barred && link.back.needs.empty()) {
                link.kind = LinkKind::open;
            }
            segment().links[index] = std::move(link);
        }
    }

    void open_blocking_links() {
        Puzzle puzzle = puzzle_of(segment());
        puzzle.start = start_;
        for (const int index : links_to_open(puzzle)) {
            Link& link = segment().links[index];
            std::vector<std::string> needs;
            for (const int token : (link.forward.needs.empty() ? link.back : link.forward).needs) {
                needs.push_back(segment().tokens[token].name);
            }
            const std::string what = link.kind == LinkKind::one_way ? "the one-way passage"
                                     : needs.empty() ? "the barred door"
                                                     : fmt::format("the lock ({})", fmt::join(needs, ", "));
            mission_.warnings.push_back(
                {labels_.place(pairs_[index].line),
                 fmt::format("{} from {} to {} is opened, or a room would be out of reach or the goal lost",
                             what, name(link.from), name(link.to)),
                 "to keep it, add a key or another way"});
            link = {link.from, link.to};
        }
    }

    /// A secret door stands at its link's `from` end, which must be the side that the hero knows.
    void hide_secret_doors() {
        std::vector<Link>& links = segment().links;
        for (std::size_t index = 0; index < pairs_.size(); ++index) {
            const RoomPair& pair = pairs_[index];
            if (std::ranges::none_of(pair.crossings, [](const auto& way) { return way && way->secret; }))
                continue;
            if (links[index].kind == LinkKind::open) {
                links[index] = {.from = pair.from, .to = pair.to, .kind = LinkKind::door, .secret = true};
                continue;
            }
            labels_.warn(pair.line,
                         fmt::format("the way from {} to {} is locked or one-way, so it is not secret",
                                     name(pair.from), name(pair.to)),
                         "put a room between the secret door and the other");
        }
        const std::vector<int> depths = secrets_on_the_way();
        for (Link& link : links) {
            if (link.secret && depths[link.to] < depths[link.from]) std::swap(link.from, link.to);
        }
    }

    /// For each room, the fewest secret doors between it and the start.
    std::vector<int> secrets_on_the_way() {
        std::vector<std::vector<const Link*>> links_of(terminals_.size());
        for (const Link& link : segment().links) {
            links_of[link.from].push_back(&link);
            links_of[link.to].push_back(&link);
        }
        std::vector<int> depths(terminals_.size(), -1);
        for (std::deque<std::pair<int, int>> open = {{start_, 0}}; !open.empty();) {
            const auto [room, depth] = open.front();
            open.pop_front();
            if (depths[room] >= 0) continue;
            depths[room] = depth;
            for (const Link* link : links_of[room]) {
                open.emplace(link->secret ? open.end() : open.begin(), link->from + link->to - room,
                             depth + int{link->secret});
            }
        }
        return depths;
    }

    /// A key that opens nothing would only puzzle the player.
    void drop_idle_tokens() {
        std::vector<int> numbers(segment().tokens.size(), -1);
        std::vector<Token> kept;
        for (Link& link : segment().links) {
            for (Lock* lock : {&link.forward, &link.back}) {
                for (int& token : lock->needs) {
                    if (numbers[token] < 0) {
                        numbers[token] = static_cast<int>(kept.size());
                        kept.push_back(segment().tokens[token]);
                    }
                    token = numbers[token];
                }
            }
        }
        for (Node& node : segment().nodes) {
            for (int& token : node.gives) token = numbers[token];
            std::erase(node.gives, -1);
        }
        segment().tokens = std::move(kept);
    }

    void renumber(const std::vector<int>& order) {
        std::vector<int> numbers(order.size());
        std::vector<Node> nodes;
        std::vector<bool> has_difficulty;
        std::vector<Place> places;
        for (const int room : order) {
            numbers[room] = static_cast<int>(nodes.size());
            nodes.push_back(std::move(segment().nodes[room]));
            has_difficulty.push_back(mission_.has_difficulty[room]);
            places.push_back(mission_.places[room]);
        }
        for (Link& link : segment().links) {
            link.from = numbers[link.from];
            link.to = numbers[link.to];
            if (link.from > link.to && link.kind != LinkKind::one_way && !link.back.barred && !link.secret) {
                link = {link.to, link.from, link.kind, link.back, link.forward};
            }
        }
        segment().exit = numbers[segment().exit];
        segment().nodes = std::move(nodes);
        mission_.has_difficulty = std::move(has_difficulty);
        mission_.places = std::move(places);
    }

    ImportedMission mission_;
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
