#include "mission/dot/dot_drawing.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "mission/dot/dot_attributes.hpp"

namespace crescendo {
namespace {

bool has_invisible_style(const DotGraph::Attributes& attributes) {
    return std::ranges::any_of(split(attribute(attributes, "style"), ','), [](std::string_view style) {
        return style == "invis" || style == "invisible";
    });
}

/// Each colour of a list such as "red;0.3:blue" draws a strand or a stretch of the edge.
bool has_no_ink(const DotGraph::Attributes& attributes) {
    const std::string colours = lower(attribute(attributes, "color"));
    const auto is_clear = [](std::string_view entry) {
        const std::string_view colour = split(entry, ';').front();
        return colour == "transparent" || colour == "none" || colour == "invis" ||
               (colour.size() == 9 && colour.starts_with('#') && colour.ends_with("00"));
    };
    return parse_number(attribute(attributes, "penwidth")) == 0.0 ||
           (!colours.empty() && std::ranges::all_of(split(colours, ':'), is_clear));
}

bool says_anything(const DotGraph::Attributes& attributes, DotPart part) {
    return std::ranges::any_of(attributes,
                               [&](const auto& entry) { return is_own_attribute(entry.first, part); });
}

std::string edge_title(const DotGraph& graph, const DotGraph::Arc& edge) {
    return fmt::format("the edge from {} to {}", graph.nodes[edge.from].name, graph.nodes[edge.to].name);
}

void drop_invisible_edges(DotGraph& graph, DotLabels& labels) {
    std::erase_if(graph.edges, [&](const DotGraph::Arc& edge) {
        const bool invisible = has_invisible_style(edge.attributes);
        if (!invisible && !has_no_ink(edge.attributes)) return false;
        // A plain invisible edge is the usual way to steer Graphviz's layout.
        if (!invisible || says_anything(edge.attributes, DotPart::edge)) {
            labels.warn(edge.line, edge_title(graph, edge) + " is not drawn, so it is no passage",
                        "make it visible; for a hidden door, write secret=true");
        }
        return true;
    });
}

void turn_as_drawn(const DotGraph& graph, DotGraph::Arc& edge, DotLabels& labels) {
    static const std::vector<std::string> directions = {"forward", "back", "both", "none"};
    std::string dir = attribute(edge.attributes, "dir");
    if (std::ranges::count(directions, dir) == 0) {
        if (!dir.empty())
            labels.warn(edge.line, fmt::format("dir=\"{}\" is unknown and ignored", dir),
                        suggest(dir, directions));
        dir = graph.directed ? "forward" : "none";
    }
    const bool head =
        (dir == "forward" || dir == "both") && attribute(edge.attributes, "arrowhead") != "none";
    const bool tail = (dir == "back" || dir == "both") && attribute(edge.attributes, "arrowtail") != "none";
    if (edge.attributes.contains("lhead") || edge.attributes.contains("ltail")) {
        labels.warn(edge.line, edge_title(graph, edge) + " joins those two rooms, and not a whole cluster",
                    "remove lhead and ltail");
    }
    edge.is_arrow = head != tail;
    if (tail && !head) std::swap(edge.from, edge.to);
}

/// One that only spaces others out, or gives an arrow somewhere to come from, is no room.
void drop_invisible_nodes(DotGraph& graph, DotLabels& labels) {
    std::vector<int> edges(graph.nodes.size());
    for (const DotGraph::Arc& edge : graph.edges) {
        ++edges[edge.from];
        ++edges[edge.to];
    }
    std::vector<int> numbers;
    std::vector<DotGraph::Vertex> kept;
    for (DotGraph::Vertex& node : graph.nodes) {
        const int links = edges[numbers.size()];
        const bool invisible = has_invisible_style(node.attributes);
        const bool is_room = !invisible || links > 1;
        if (invisible && (links > 0 || says_anything(node.attributes, DotPart::node))) {
            labels.warn(node.line,
                        fmt::format("node {} is invisible, {}", node.name,
                                    is_room ? "but is a room, as edges meet in it" : "so it is no room"),
                        "make it visible, or remove it");
        }
        numbers.push_back(is_room ? static_cast<int>(kept.size()) : -1);
        if (is_room) kept.push_back(std::move(node));
    }
    graph.nodes = std::move(kept);
    for (DotGraph::Arc& edge : graph.edges) {
        edge.from = numbers[edge.from];
        edge.to = numbers[edge.to];
    }
    std::erase_if(graph.edges, [](const DotGraph::Arc& edge) { return std::min(edge.from, edge.to) < 0; });
}

}  // namespace

void keep_as_drawn(DotGraph& graph, DotLabels& labels) {
    if (attribute(graph.attributes, "splines") == "none")
        labels.warn(0, "splines=none hides every edge, but each is a passage", "remove it to see them");
    if (graph.attributes.contains("layerselect"))
        labels.warn(0, "layerselect is ignored, so every layer is built",
                    "remove what you do not want built");
    drop_invisible_edges(graph, labels);
    for (DotGraph::Arc& edge : graph.edges) turn_as_drawn(graph, edge, labels);
    drop_invisible_nodes(graph, labels);
}

}  // namespace crescendo
