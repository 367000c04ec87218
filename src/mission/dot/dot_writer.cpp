#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/text.hpp"
#include "mission/dot/dot.hpp"
#include "mission/dot/dot_graph.hpp"

namespace crescendo {
namespace {

/// Graphviz gives backslashes a meaning that depends on what follows, so they are left out.
std::string dot_escaped(std::string_view text) {
    return filled_in(filled_in(one_line(text), "\\", "/"), "\"", "\\\"");
}

/// Nothing for an empty value.
std::string dot_attribute(std::string_view name, std::string_view value) {
    return value.empty() ? "" : fmt::format(", {}=\"{}\"", name, dot_escaped(value));
}

struct SegmentWriter {
    const Segment& segment;
    std::size_t number = 0;

    /// Keys of one name may serve in any segment; other tokens must stay apart when the segments are joined.
    std::string token_list(const std::vector<int>& tokens, bool with_kinds = false) const {
        std::vector<std::string> names;
        for (const int index : tokens) {
            const Token& token = segment.tokens[index];
            std::string name =
                token.name.empty() ? fmt::format("token {}", index) : filled_in(token.name, ",", " ");
            if (number > 0 && token.kind != TokenKind::key) name += fmt::format(" ({})", number);
            names.push_back(with_kinds ? token_kind_names()[static_cast<std::size_t>(token.kind)] + ":" + name
                                       : name);
        }
        return fmt::to_string(fmt::join(names, ", "));
    }

    /// The reader would warn of a key, relic or lever that opens nothing.
    bool is_idle(int token) const {
        const auto needs_it = [&](const Link& link) {
            return std::ranges::count(link.forward.needs, token) +
                       std::ranges::count(link.back.needs, token) >
                   0;
        };
        return segment.tokens[token].kind != TokenKind::cleared &&
               std::ranges::none_of(segment.links, needs_it);
    }

    std::string attributes(const Node& node) const {
        const Terminal& terminal = *node.terminal;
        std::string label = dot_escaped(terminal.symbol);
        if (node.is_task()) label += fmt::format("\\n{:.2f}", node.difficulty);
        if (!node.gives.empty()) label += "\\n" + dot_escaped(token_list(node.gives));
        std::string text = fmt::format("label=\"{}\"", label) + dot_attribute("symbol", terminal.symbol);
        if (node.is_task()) {
            text += dot_attribute("difficulty", fmt::format("{}", node.difficulty));
            text += dot_attribute("fillcolor", fmt::format("{:.3f} 0.45 1", (1 - node.difficulty) / 3));
        } else {
            text += dot_attribute("role", terminal.role_name());
        }
        std::vector<int> gifts = node.gives;
        std::erase_if(gifts, [&](int token) { return is_idle(token); });
        text += dot_attribute("gives", token_list(gifts, true));
        for (const TerminalProperty& property : terminal_properties)
            text += dot_attribute(dot_name(property), property.value_in(terminal));
        return text;
    }

    std::string attributes(const Link& link) const {
        if (link.kind == LinkKind::open) return "kind=open";
        if (link.kind == LinkKind::one_way)
            return "kind=one_way" + dot_attribute("arrowhead", "normalnormal");
        const std::string needs = token_list(link.forward.needs);
        std::string text = "kind=door" + dot_attribute("style", link.secret ? "dotted" : "dashed");
        text += dot_attribute("label", link.secret                         ? "secret"
                                       : needs.empty() && link.back.barred ? "shortcut"
                                                                           : needs);
        text += dot_attribute("secret", link.secret ? "true" : "");
        text += dot_attribute("needs", needs);
        if (link.back.needs != link.forward.needs && !link.back.barred)
            text += dot_attribute("back_needs",
                                  link.back.needs.empty() ? "nothing" : token_list(link.back.needs));
        if (link.forward.barred || link.back.barred)
            text += dot_attribute("barred", link.back.barred ? "back" : "forward");
        return text;
    }
};

}  // namespace

std::string mission_to_dot(const Mission& mission) {
    std::string out = "digraph mission {\n  node [shape=box, style=filled, fillcolor=white];\n";
    int next_node = 0;
    int last_exit = 0;
    for (std::size_t number = 0; number < mission.segments.size(); ++number) {
        const Segment& segment = mission.segments[number];
        const SegmentWriter writer{segment, number};
        const int first = next_node;
        out += fmt::format("  subgraph cluster_{0} {{\n    label=\"segment {0}\";\n", number);
        for (const Node& node : segment.nodes)
            out += fmt::format("    {} [{}];\n", next_node++, writer.attributes(node));
        for (const Link& link : segment.links)
            out += fmt::format("    {} -> {} [{}];\n", first + link.from, first + link.to,
                               writer.attributes(link));
        out += "  }\n";
        if (number > 0) out += fmt::format("  {} -> {} [kind=open, style=bold];\n", last_exit, first);
        last_exit = first + segment.exit;
    }
    return out + "}\n";
}

}  // namespace crescendo
