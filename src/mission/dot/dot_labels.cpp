#include "mission/dot/dot_labels.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "mission/grammar/grammar.hpp"
#include "mission/grammar/tokens.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_room_gifts = 8;

std::vector<std::string_view> listed(std::string_view list) {
    std::vector<std::string_view> items = split(list, ',');
    std::erase(items, "");
    return items;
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

void DotLabels::warn(const std::string& cause, const std::string& mend) {
    constexpr std::size_t most_warnings = 200;
    if (warned_.size() > most_warnings || !warned_.insert(cause).second) return;
    if (warned_.size() > most_warnings) {
        mission_.warnings.push_back({place_, "there are more warnings", "mend those above first"});
    } else {
        mission_.warnings.push_back({place_, cause, mend});
    }
}

void DotLabels::fail(std::string cause, std::string mend) const {
    throw InputError(place_, std::move(cause), std::move(mend));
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
        room.gives.push_back(token(static_cast<TokenKind>(found - kinds.begin()), name));
    }
}

Terminal DotLabels::add_room(const DotGraph::Vertex& node) {
    const auto text = [&](const char* key) -> const std::string& { return attribute(node.attributes, key); };
    Node room{.difficulty = number(node, "difficulty", 0, 1), .name = node.name};
    Terminal terminal{.symbol = text("symbol"),
                      .boss = text("boss") == "true" || lower(node.name) == "boss",
                      .treasure = text("treasure") == "true",
                      .gauntlet = text("gauntlet") == "true",
                      .room = text("room"),
                      .shape = text("form"),
                      .foes = text("foes"),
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
    read_gifts(text("gives"), room);
    if (room.gives.size() > max_room_gifts) {
        fail(fmt::format("node {} gives over {} things", node.name, max_room_gifts),
             "spread them over more rooms");
    }
    mission_.has_difficulty.push_back(!text("difficulty").empty());
    mission_.segment.nodes.push_back(std::move(room));
    return terminal;
}

DotLabels::Crossing DotLabels::read_crossing(const DotGraph::Arc& edge, bool backward) {
    const auto text = [&](const char* key) -> const std::string& { return attribute(edge.attributes, key); };
    const auto allow = [&](const char* key, const std::vector<std::string>& values) {
        if (text(key).empty() || std::find(values.begin(), values.end(), text(key)) != values.end()) return;
        warn(fmt::format("{}=\"{}\" is unknown and ignored", key, text(key)), suggest(text(key), values));
    };
    allow("kind", {"open", "door", "one_way"});
    allow("barred", {"forward", "back"});
    Crossing crossing;
    std::vector<int>& needs = crossing.lock.needs;
    const std::string& named = text(backward && !text("back_needs").empty() ? "back_needs" : "needs");
    for (const std::string_view name : listed(named)) {
        // A name that no room gives becomes a lock that has to be opened, which is reported.
        if (name != "nothing") needs.push_back(token(TokenKind::lever, std::string(name)));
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
            warn(fmt::format("the door label \"{}\" is unknown and ignored", tag),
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
    if (crossing.lock.barred) needs.clear();
    return crossing;
}

}  // namespace crescendo
