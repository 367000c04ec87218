#include "mission/dot/dot_labels.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "mission/dot/dot_attributes.hpp"
#include "mission/grammar/grammar.hpp"
#include "mission/grammar/tokens.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_room_gifts = 8;
constexpr std::size_t most_dot_warnings = 200;

std::vector<std::string_view> listed(std::string_view list) {
    std::vector<std::string_view> items = split(list, ',');
    std::erase(items, "");
    return items;
}

/// With commas or, as in a grammar, spaces between.
std::vector<std::string> fixture_names(std::string list) {
    std::ranges::replace(list, ' ', ',');
    const std::vector<std::string_view> names = listed(list);
    return {names.begin(), names.end()};
}

/// A door may name what it needs as the room that gives it does: "key:Red Key".
std::string_view without_kind(std::string_view need) {
    const std::size_t colon = need.find(':');
    const bool has_kind = colon != std::string_view::npos &&
                          std::ranges::count(token_kind_names(), trim(need.substr(0, colon))) > 0;
    return has_kind ? trim(need.substr(colon + 1)) : need;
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

void DotLabels::warn(int line, const std::string& cause, const std::string& mend) {
    if (warned_.size() > most_dot_warnings || !warned_.insert(cause).second) return;
    if (warned_.size() > most_dot_warnings) {
        mission_.warnings.push_back({place(line), "there are more warnings", "mend those above first"});
    } else {
        mission_.warnings.push_back({place(line), cause, mend});
    }
}

void DotLabels::fail(std::string cause, std::string mend) const {
    throw InputError(place(line_), std::move(cause), std::move(mend));
}

int DotLabels::token(TokenKind kind, const std::string& name) {
    std::vector<Token>& tokens = mission_.segment.tokens;
    const auto [entry, is_new] = tokens_.emplace(name, static_cast<int>(tokens.size()));
    if (!is_new) return entry->second;
    if (tokens.size() == 2 * std::size_t{max_segment_rooms}) {
        fail(fmt::format("the graph has over {} keys, levers and seals", tokens.size()), "use fewer");
    }
    const int most = kind == TokenKind::key ? max_segment_keys : max_segment_relics;
    if ((kind == TokenKind::key || kind == TokenKind::relic) && count_tokens(tokens, kind) == most) {
        warn(line_, fmt::format("\"{}\" becomes a lever", name),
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
    if (std::find(node.gives.begin(), node.gives.end(), seal) == node.gives.end()) node.gives.push_back(seal);
    return seal;
}

double DotLabels::number(const DotGraph::Vertex& node, const std::string& key, double otherwise,
                         double most) const {
    const std::string& text = attribute(node.attributes, key);
    if (text.empty()) return otherwise;
    const std::optional<double> value = parse_number(text);
    if (value && *value >= 0 && *value <= most) return *value;
    fail(fmt::format("node {} has {} \"{}\"", node.name, key, text),
         fmt::format("write a number from 0 to {}", most));
}

std::optional<bool> DotLabels::flag(const DotGraph::Attributes& attributes, const std::string& key) {
    const std::string& text = attribute(attributes, key);
    const std::optional<bool> value = dot_boolean(text);
    if (!value && !text.empty())
        warn(line_, fmt::format("{}=\"{}\" is unknown and ignored", key, text),
             suggest(text, {"true", "false"}));
    return value;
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
        warn(line_, fmt::format("the room label \"{}\" is unknown and ignored", tag),
             "use s, t, e, b, p, k, K, I or S, with commas between");
    }
}

void DotLabels::read_gifts(const std::string& list, Node& room) {
    const std::vector<std::string>& kinds = token_kind_names();
    for (const std::string_view gift : listed(list)) {
        const std::size_t colon = gift.find(':');
        const bool has_kind = colon != std::string_view::npos;
        const std::string_view kind = has_kind ? trim(gift.substr(0, colon)) : "key";
        const auto found = std::find(kinds.begin(), kinds.end(), kind);
        if (found == kinds.end()) {
            fail(fmt::format("node {} gives a \"{}\"", room.name, kind), suggest(kind, kinds));
        }
        const std::string name(has_kind ? trim(gift.substr(colon + 1)) : gift);
        if (name.empty())
            fail(fmt::format("node {} gives a {} with no name", room.name, kind),
                 "write it like key:Red Key");
        const auto wanted = static_cast<TokenKind>(found - kinds.begin());
        const bool is_known = tokens_.contains(name);
        room.gives.push_back(token(wanted, name));
        const TokenKind first = mission_.segment.tokens[room.gives.back()].kind;
        if (is_known && first != wanted) {
            warn(line_,
                 fmt::format("\"{}\" is a {} already, so it is no {}", name,
                             kinds[static_cast<std::size_t>(first)], kind),
                 "give the two different names");
        }
    }
}

Terminal DotLabels::add_room(const DotGraph::Vertex& node) {
    const auto text = [&](const char* key) -> const std::string& { return attribute(node.attributes, key); };
    line_ = node.line;
    Node room{.difficulty = number(node, "difficulty", 0, 1), .name = node.name};
    Terminal terminal{.symbol = text("symbol"),
                      .boss = flag(node.attributes, "boss").value_or(lower(node.name) == "boss"),
                      .treasure = flag(node.attributes, "treasure").value_or(false),
                      .gauntlet = flag(node.attributes, "gauntlet").value_or(false),
                      .room = text("room"),
                      .shape = text("form"),
                      .foes = text("foes"),
                      .fixtures = fixture_names(text("with")),
                      .hazards = number(node, "hazards", 0, 1),
                      .navigation = number(node, "navigation", 0, 1)};
    terminal.seconds = std::max(1.0, number(node, "seconds", terminal.seconds, 3600));
    if (terminal.symbol.empty()) {
        terminal.role = role_named(node.name).value_or(Role::task);
        for (const std::string_view tag : listed(text("label"))) read_tag(tag, terminal, room);
        terminal.symbol = terminal.boss ? "boss" : "room";
    }
    if (!text("role").empty()) {
        const std::optional<Role> role = role_named(text("role"));
        if (!role) {
            fail(fmt::format("node {} has the role \"{}\"", node.name, text("role")),
                 suggest(text("role"), {"start", "checkpoint", "task", "end"}));
        }
        terminal.role = *role;
    }
    if (is_room_shape(text("shape"))) {
        warn(line_, fmt::format("shape=\"{}\" is for Graphviz, and does not shape a room", text("shape")),
             fmt::format("did you mean form=\"{}\"?", text("shape")));
    }
    if (terminal.gauntlet && !terminal.room.empty()) {
        warn(line_, fmt::format("node {} is a drawn room, so it is not laid out as a gauntlet", node.name),
             "remove room or gauntlet");
    }
    read_gifts(text("gives"), room);
    if (room.gives.size() > max_room_gifts) {
        fail(fmt::format("node {} gives over {} things", node.name, max_room_gifts),
             "spread them over more rooms");
    }
    mission_.has_difficulty.push_back(!text("difficulty").empty());
    mission_.places.push_back(place(line_));
    mission_.segment.nodes.push_back(std::move(room));
    return terminal;
}

DotLabels::Crossing DotLabels::read_crossing(const DotGraph::Arc& edge, bool backward) {
    const auto text = [&](const char* key) -> const std::string& { return attribute(edge.attributes, key); };
    const auto allow = [&](const char* key, const std::vector<std::string>& values) {
        if (text(key).empty() || std::find(values.begin(), values.end(), text(key)) != values.end()) return;
        warn(line_, fmt::format("{}=\"{}\" is unknown and ignored", key, text(key)),
             suggest(text(key), values));
    };
    line_ = edge.line;
    allow("kind", {"open", "door", "one_way"});
    allow("barred", {"forward", "back"});
    Crossing crossing{.secret = flag(edge.attributes, "secret").value_or(false)};
    std::vector<int>& needs = crossing.lock.needs;
    const std::string& named = text(backward && !text("back_needs").empty() ? "back_needs" : "needs");
    for (const std::string_view name : listed(named)) {
        // A name that no room gives becomes a lock that has to be opened, which is reported.
        if (name == "nothing") continue;
        const std::string whole(name);
        needs.push_back(
            token(TokenKind::lever, tokens_.contains(whole) ? whole : std::string(without_kind(name))));
    }
    crossing.lock.barred = text("barred") == (backward ? "back" : "forward");
    crossing.impassable = backward && text("kind") == "one_way";
    const bool label_is_caption = !text("kind").empty() || !named.empty();
    for (const std::string_view tag : listed(label_is_caption ? std::string_view() : text("label"))) {
        if (const std::optional<int> need = tagged_token(tag)) {
            needs.push_back(*need);
        } else if (tag == "l") {
            crossing.must_clear = true;
        } else if (tag == "s") {
            crossing.impassable = true;
        } else if (tag != "b") {
            warn(line_, fmt::format("the door label \"{}\" is unknown and ignored", tag),
                 "use k, K, I, S, l, b or s, with commas between");
        }
    }
    std::sort(needs.begin(), needs.end());
    needs.erase(std::unique(needs.begin(), needs.end()), needs.end());
    const Segment& segment = mission_.segment;
    const auto is_key = [&](int need) { return segment.tokens[need].kind == TokenKind::key; };
    if (std::count_if(needs.begin(), needs.end(), is_key) > 1) {
        fail(fmt::format("the door from {} to {} needs several keys", segment.nodes[edge.from].name,
                         segment.nodes[edge.to].name),
             "make all but one of them relics or levers");
    }
    for (const int need : needs) needed_.emplace(need, line_);
    if (!backward && !needs.empty() && text("kind") == "one_way") {
        warn(line_,
             fmt::format("the one-way passage from {} to {} has a lock, so it is a door that stays open",
                         segment.nodes[edge.from].name, segment.nodes[edge.to].name),
             "put the lock on the passage before it");
    }
    if (crossing.lock.barred) needs.clear();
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
            warn(mission_.places[room].line,
                 fmt::format("\"{}\" in {} opens nothing, and is left out", name, segment.nodes[room].name),
                 fmt::format("give an edge needs=\"{}\"", name));
        }
    }
    for (const auto& [need, line] : needed_) {
        if (given.contains(need) || warned_.size() > most_dot_warnings) continue;
        const std::string& name = segment.tokens[need].name;
        warn(line, fmt::format("no room gives \"{}\"", name),
             names.empty() ? fmt::format("give a node gives=\"{}\"", name) : suggest(name, names));
    }
}

}  // namespace crescendo
