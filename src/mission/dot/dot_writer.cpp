#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "mission/dot/dot.hpp"
#include "mission/grammar/tokens.hpp"

namespace crescendo {
namespace {

/// Graphviz gives backslashes a meaning that depends on what follows, so they are left out.
std::string dot_escaped(std::string_view text) {
    std::string escaped;
    for (const char letter : one_line(text)) {
        if (letter == '"') escaped += '\\';
        escaped += letter == '\\' ? '/' : letter;
    }
    return escaped;
}

class SegmentDot {
public:
    SegmentDot(const Mission& mission, std::size_t index, int first_node, std::string& out)
        : segment_(mission.segments[index]), index_(index), first_node_(first_node), out_(out) {}

    void write() {
        out_ += fmt::format("  subgraph cluster_{0} {{\n    label=\"segment {0}\";\n", index_);
        for (int node = 0; node < std::ssize(segment_.nodes); ++node) write_node(node);
        for (const Link& link : segment_.links) write_link(link);
        out_ += "  }\n";
    }

private:
    void put(std::string_view name, std::string_view value) {
        if (!value.empty()) out_ += fmt::format(", {}=\"{}\"", name, dot_escaped(value));
    }
    void put(std::string_view name, double value, double usual) {
        if (value != usual) put(name, fmt::format("{}", value));
    }

    /// Keys of one name may serve in any segment; other tokens must stay apart when the segments are joined.
    std::string token_list(const std::vector<int>& tokens, bool with_kinds) const {
        std::string list;
        for (const int index : tokens) {
            const Token& token = segment_.tokens[index];
            std::string name = token.name.empty() ? fmt::format("token {}", index) : token.name;
            std::replace(name.begin(), name.end(), ',', ' ');
            if (!list.empty()) list += ", ";
            if (with_kinds) list += token_kind_names()[static_cast<std::size_t>(token.kind)] + ":";
            list += index_ == 0 || token.kind == TokenKind::key ? name : fmt::format("{} ({})", name, index_);
        }
        return list;
    }

    /// Without the keys, relics and levers that open nothing, of which the reader would warn.
    std::vector<int> useful(std::vector<int> tokens) const {
        std::erase_if(tokens, [&](int token) {
            return segment_.tokens[token].kind != TokenKind::cleared &&
                   std::ranges::none_of(segment_.links, [&](const Link& link) {
                       return std::ranges::count(link.forward.needs, token) +
                                  std::ranges::count(link.back.needs, token) >
                              0;
                   });
        });
        return tokens;
    }

    void write_node(int index) {
        constexpr std::array<std::string_view, 4> roles = {"start", "checkpoint", "task", "end"};
        const Node& node = segment_.nodes[index];
        const Terminal& terminal = *node.terminal;
        const bool is_task = terminal.role == Role::task;
        out_ += fmt::format("    {} [label=\"{}", first_node_ + index, dot_escaped(terminal.symbol));
        if (is_task) out_ += fmt::format("\\n{:.2f}", node.difficulty);
        if (!node.gives.empty()) out_ += "\\n" + dot_escaped(token_list(node.gives, false));
        out_ += '"';
        put("symbol", terminal.symbol);
        if (is_task) {
            put("difficulty", fmt::format("{}", node.difficulty));
            put("fillcolor", fmt::format("{:.3f} 0.45 1", (1 - node.difficulty) / 3));
        } else {
            put("role", roles[static_cast<std::size_t>(terminal.role)]);
        }
        put("gives", token_list(useful(node.gives), true));
        put("boss", terminal.boss ? "true" : "");
        put("treasure", terminal.treasure ? "true" : "");
        put("gauntlet", terminal.gauntlet ? "true" : "");
        put("room", terminal.room);
        put("form", terminal.shape);
        put("foes", terminal.foes);
        put("with", fmt::to_string(fmt::join(terminal.fixtures, ", ")));
        put("hazards", terminal.hazards, 0);
        put("navigation", terminal.navigation, 0);
        put("seconds", terminal.seconds, Terminal().seconds);
        out_ += "];\n";
    }

    void write_link(const Link& link) {
        constexpr std::array<std::string_view, 3> kinds = {"open", "door", "one_way"};
        out_ += fmt::format("    {} -> {} [kind={}", first_node_ + link.from, first_node_ + link.to,
                            kinds[static_cast<std::size_t>(link.kind)]);
        if (link.kind == LinkKind::one_way) put("arrowhead", "normalnormal");
        if (link.kind == LinkKind::door) {
            const std::string needs = token_list(link.forward.needs, false);
            put("style", link.secret ? "dotted" : "dashed");
            put("label", link.secret ? "secret" : needs.empty() && link.back.barred ? "shortcut" : needs);
            put("secret", link.secret ? "true" : "");
            put("needs", needs);
            if (link.back.needs != link.forward.needs && !link.back.barred) {
                put("back_needs", link.back.needs.empty() ? "nothing" : token_list(link.back.needs, false));
            }
            if (link.forward.barred || link.back.barred) put("barred", link.back.barred ? "back" : "forward");
        }
        out_ += "];\n";
    }

    const Segment& segment_;
    std::size_t index_;
    int first_node_;
    std::string& out_;
};

}  // namespace

std::string mission_to_dot(const Mission& mission) {
    std::string out = "digraph mission {\n  node [shape=box, style=filled, fillcolor=white];\n";
    int first_node = 0;
    int last_exit = 0;
    for (std::size_t index = 0; index < mission.segments.size(); ++index) {
        SegmentDot(mission, index, first_node, out).write();
        if (index > 0) out += fmt::format("  {} -> {} [kind=open, style=bold];\n", last_exit, first_node);
        last_exit = first_node + mission.segments[index].exit;
        first_node += static_cast<int>(mission.segments[index].nodes.size());
    }
    return out + "}\n";
}

}  // namespace crescendo
