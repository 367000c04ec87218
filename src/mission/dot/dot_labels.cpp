#include "mission/dot/dot_labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "mission/grammar/grammar.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_room_gifts = 8;

/// The pieces between commas that are not empty.
std::vector<std::string> listed(std::string_view list) {
    std::vector<std::string> items;
    for (const std::string_view item : split(list, ',')) {
        if (!item.empty()) items.emplace_back(item);
    }
    return items;
}

/// The two parts of "key:Red Key". A bare name is a key's.
std::pair<std::string, std::string> kind_and_name(std::string_view text) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) return {"key", std::string(text)};
    return {std::string(trim(text.substr(0, colon))), std::string(trim(text.substr(colon + 1)))};
}

/// Whether a node's `shape` is more likely one of the shape grammar's, which start with a capital.
bool is_room_shape(std::string_view shape) {
    constexpr std::array<std::string_view, 4> of_graphviz = {"Mdiamond", "Msquare", "Mcircle", "Mrecord"};
    return !shape.empty() && shape.front() >= 'A' && shape.front() <= 'Z' &&
           std::ranges::count(of_graphviz, shape) == 0;
}

std::optional<Role> role_named(std::string_view word) {
    const std::string name = lower(word);
    if (name == "start" || name == "entrance") return Role::start;
    if (name == "end" || name == "goal" || name == "exit") return Role::end;
    if (name == "checkpoint") return Role::checkpoint;
    if (name == "task") return Role::task;
    return std::nullopt;
}

}  // namespace

int DotLabels::token(TokenKind kind, const std::string& name) {
    std::vector<Token>& tokens = mission_.segment.tokens;
    const auto [entry, is_new] = tokens_.emplace(name, static_cast<int>(tokens.size()));
    if (!is_new) return entry->second;
    if (tokens.size() == 2 * std::size_t{max_segment_rooms}) {
        fail(fmt::format("the graph has over {} keys, levers and seals", tokens.size()), "use fewer");
    }
    const int most = kind == TokenKind::key ? max_segment_keys : max_segment_relics;
    if ((kind == TokenKind::key || kind == TokenKind::relic) &&
        std::ranges::count(tokens, kind, &Token::kind) == most) {
        warn(fmt::format("\"{}\" becomes a lever", name),
             fmt::format("use at most {} kinds of key and {} relics", max_segment_keys, max_segment_relics));
        kind = TokenKind::lever;
    }
    tokens.push_back({kind, name});
    return entry->second;
}

std::optional<int> DotLabels::tagged_token(std::string_view tag) {
    if (tag == "k") return token(TokenKind::key, "Iron Key");
    if (tag == "K") return token(TokenKind::relic, "Sun Sigil");
    if (tag == "I") return token(TokenKind::relic, "Moon Sigil");
    if (tag == "S" || (tag.starts_with('S') && parse_integer(tag.substr(1)))) {
        return token(TokenKind::lever, fmt::format("Lever {}", tag));
    }
    return std::nullopt;
}

int DotLabels::seal_of(int room) {
    Node& node = mission_.segment.nodes[room];
    const int seal = token(TokenKind::cleared, "Seal of room " + node.name);
    if (std::ranges::count(node.gives, seal) == 0) node.gives.push_back(seal);
    return seal;
}

/// As Graphviz reads one: true, yes, false, no, in any case, or a whole number.
bool DotLabels::flag(const DotItem& item, const std::string& key, bool otherwise) {
    const std::string word = lower(item.text(key));
    if (word == "true" || word == "yes") return true;
    if (word == "false" || word == "no") return false;
    if (const std::optional<int> whole = parse_integer(word)) return *whole != 0;
    if (item.has(key)) warnings_.add_unknown(line_, key, item.text(key), {"true", "false"});
    return otherwise;
}

double DotLabels::number(const DotNode& node, const std::string& key, double most) const {
    const std::optional<double> value = parse_number(node.text(key));
    if (value && *value >= 0 && *value <= most) return *value;
    fail(fmt::format("node {} has {} \"{}\"", node.name, key, node.text(key)),
         fmt::format("write a number from 0 to {}", most));
}

void DotLabels::read_property(const DotNode& node, const TerminalProperty& property, Terminal& terminal) {
    const std::string key = dot_name(property);
    if (!node.has(key)) return;
    if (property.flag) terminal.*property.flag = flag(node, key, terminal.*property.flag);
    if (property.number)
        terminal.*property.number = std::max(property.least, number(node, key, property.most));
    if (property.text) terminal.*property.text = node.text(key);
    // With commas or, as in a grammar, spaces between.
    if (property.names) terminal.*property.names = listed(filled_in(node.text(key), " ", ","));
}

void DotLabels::read_tag(std::string_view tag, Terminal& terminal, Node& room) {
    if (const std::optional<int> gift = tagged_token(tag)) {
        room.gives.push_back(*gift);
    } else if (tag == "s" || tag == "t") {
        terminal.role = tag == "s" ? Role::start : Role::end;
    } else if (const std::optional<Role> role = role_named(tag)) {
        terminal.role = *role;
    } else if (tag == "b" || lower(tag) == "boss") {
        terminal.boss = true;
    } else if (lower(tag) == "treasure") {
        terminal.treasure = true;
    } else if (tag == "p") {
        terminal.hazards = std::max(terminal.hazards, 0.4);
    } else if (tag != "e" && tag != "\\N" && tag != room.name) {
        warn(fmt::format("the room label \"{}\" is unknown and ignored", tag),
             "use s, t, e, b, p, k, K, I or S, with commas between");
    }
}

void DotLabels::read_gift(std::string_view gift, Node& room) {
    const std::vector<std::string>& kinds = token_kind_names();
    const auto [kind, name] = kind_and_name(gift);
    const auto found = std::ranges::find(kinds, kind);
    if (found == kinds.end())
        fail(fmt::format("node {} gives a \"{}\"", room.name, kind), suggest(kind, kinds));
    if (name.empty())
        fail(fmt::format("node {} gives a {} with no name", room.name, kind), "write it like key:Red Key");
    const bool is_known = tokens_.contains(name);
    room.gives.push_back(token(static_cast<TokenKind>(found - kinds.begin()), name));
    const std::string& first =
        kinds[static_cast<std::size_t>(mission_.segment.tokens[room.gives.back()].kind)];
    if (is_known && first != kind)
        warn(fmt::format("\"{}\" is a {} already, so it is no {}", name, first, kind),
             "give the two different names");
}

Terminal DotLabels::add_room(const DotNode& node) {
    line_ = node.line;
    Node room{.difficulty = node.has("difficulty") ? number(node, "difficulty", 1) : 0, .name = node.name};
    Terminal terminal{.symbol = node.text("symbol"), .boss = lower(node.name) == "boss"};
    for (const TerminalProperty& property : terminal_properties) read_property(node, property, terminal);
    if (terminal.symbol.empty()) {
        terminal.role = role_named(node.name).value_or(Role::task);
        for (const std::string& tag : listed(node.text("label"))) read_tag(tag, terminal, room);
        terminal.symbol = terminal.boss ? "boss" : "room";
    }
    if (const std::string word = node.text("role"); !word.empty()) {
        const std::optional<Role> role = role_named(word);
        if (!role) {
            fail(fmt::format("node {} has the role \"{}\"", node.name, word),
                 suggest(word, {"start", "checkpoint", "task", "end"}));
        }
        terminal.role = *role;
    }
    if (const std::string shape = node.text("shape"); is_room_shape(shape)) {
        warn(fmt::format("shape=\"{}\" is for Graphviz, and does not shape a room", shape),
             fmt::format("did you mean form=\"{}\"?", shape));
    }
    if (terminal.gauntlet && !terminal.room.empty()) {
        warn(fmt::format("node {} is a drawn room, so it is not laid out as a gauntlet", node.name),
             "remove room or gauntlet");
    }
    for (const std::string& gift : listed(node.text("gives"))) read_gift(gift, room);
    if (room.gives.size() > max_room_gifts)
        fail(fmt::format("node {} gives over {} things", node.name, max_room_gifts),
             "spread them over more rooms");
    mission_.has_difficulty.push_back(node.has("difficulty"));
    mission_.places.push_back(file_.at(line_));
    mission_.segment.nodes.push_back(std::move(room));
    return terminal;
}

Crossing DotLabels::read_crossing(const DotEdge& edge, bool backward) {
    const auto choice = [&](const char* key, const std::vector<std::string>& choices) {
        if (edge.has(key) && std::ranges::count(choices, edge.text(key)) == 0)
            warnings_.add_unknown(line_, key, edge.text(key), choices);
        return edge.text(key);
    };
    line_ = edge.line;
    const bool is_one_way = choice("kind", {"open", "door", "one_way"}) == "one_way";
    const bool is_barred = choice("barred", {"forward", "back"}) == (backward ? "back" : "forward");
    Crossing crossing{.lock = {.barred = is_barred},
                      .impassable = backward && is_one_way,
                      .secret = flag(edge, "secret", false)};
    std::vector<int>& needs = crossing.lock.needs;
    const std::string named = edge.text(backward && edge.has("back_needs") ? "back_needs" : "needs");
    for (const std::string& need : listed(named)) {
        // A door may name what it needs as the room that gives it does.
        const auto [kind, name] = kind_and_name(need);
        const bool has_kind = !tokens_.contains(need) && std::ranges::count(token_kind_names(), kind) > 0;
        // A name that no room gives becomes a lock that has to be opened, which is reported.
        if (need != "nothing") needs.push_back(token(TokenKind::lever, has_kind ? name : need));
    }
    const bool label_is_caption = edge.has("kind") || !named.empty();
    for (const std::string& tag : listed(label_is_caption ? "" : edge.text("label"))) {
        if (const std::optional<int> need = tagged_token(tag)) {
            needs.push_back(*need);
        } else if (tag == "l") {
            crossing.must_clear = true;
        } else if (tag == "s") {
            crossing.impassable = true;
        } else if (tag != "b") {
            warn(fmt::format("the door label \"{}\" is unknown and ignored", tag),
                 "use k, K, I, S, l, b or s, with commas between");
        }
    }
    std::ranges::sort(needs);
    needs.erase(std::unique(needs.begin(), needs.end()), needs.end());
    const Segment& segment = mission_.segment;
    const std::string way =
        fmt::format("from {} to {}", segment.nodes[edge.from].name, segment.nodes[edge.to].name);
    const auto is_key = [&](int need) { return segment.tokens[need].kind == TokenKind::key; };
    if (std::ranges::count_if(needs, is_key) > 1)
        fail(fmt::format("the door {} needs several keys", way), "make all but one of them relics or levers");
    for (const int need : needs) needed_.emplace(need, line_);
    if (!backward && !needs.empty() && is_one_way) {
        warn(fmt::format("the one-way passage {} has a lock, so it is a door that stays open", way),
             "put the lock on the passage before it");
    }
    if (is_barred) needs.clear();
    return crossing;
}

void DotLabels::warn_of_unpaired_tokens() {
    const Segment& segment = mission_.segment;
    std::set<int> given;
    std::vector<std::string> names;
    for (std::size_t room = 0; room < segment.nodes.size(); ++room) {
        for (const int gift : segment.nodes[room].gives) {
            const std::string& name = segment.tokens[gift].name;
            if (!given.insert(gift).second) continue;
            names.push_back(name);
            // A grammar's rooms give these whether or not a door waits for them.
            if (needed_.contains(gift) || segment.tokens[gift].kind == TokenKind::cleared) continue;
            warnings_.add(
                mission_.places[room].line,
                fmt::format("\"{}\" in {} opens nothing, and is left out", name, segment.nodes[room].name),
                fmt::format("give an edge needs=\"{}\"", name));
        }
    }
    for (const auto& [need, line] : needed_) {
        if (given.contains(need) || warnings_.is_full()) continue;
        const std::string& name = segment.tokens[need].name;
        warnings_.add(line, fmt::format("no room gives \"{}\"", name),
                      names.empty() ? fmt::format("give a node gives=\"{}\"", name) : suggest(name, names));
    }
}

}  // namespace crescendo
