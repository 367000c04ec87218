#include "mission/dot/dot_attributes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::string_view own_node_attributes =
    "role difficulty gives symbol boss treasure gauntlet room form foes with hazards navigation seconds";
constexpr std::string_view own_edge_attributes = "needs back_needs barred kind secret";

/// Graphviz's own, for nodes or edges, that are not read.
constexpr std::string_view layout_attributes =
    "URL area arrowhead arrowsize arrowtail class color colorscheme comment constraint decorate dir "
    "distortion "
    "edgeURL edgehref edgetarget edgetooltip fillcolor fixedsize fontcolor fontname fontsize gradientangle "
    "group "
    "headURL head_lp headclip headhref headlabel headport headtarget headtooltip height href id image "
    "imagepos "
    "imagescale key labelURL labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize "
    "labelhref labelloc labeltarget labeltooltip layer len lp margin minlen nojustify ordering orientation "
    "penwidth peripheries pin pos radius rects regular root samehead sametail samplepoints shape shapefile "
    "showboxes sides skew sortv tailURL tail_lp tailclip tailhref taillabel tailport tailtarget tailtooltip "
    "target tooltip vertices weight width xlabel xlp z";

bool has_word(std::string_view words, std::string_view word) {
    return std::ranges::count(split(words, ' '), word) > 0;
}

std::string_view own_attributes(DotPart part) {
    return part == DotPart::node ? own_node_attributes : own_edge_attributes;
}

}  // namespace

bool is_own_attribute(std::string_view name, DotPart part) {
    return part != DotPart::graph && has_word(own_attributes(part), name);
}

bool is_read_attribute(std::string_view name, DotPart part) {
    return is_own_attribute(name, part) ||
           has_word(part == DotPart::graph ? "splines layerselect"
                    : part == DotPart::node
                        ? "label style shape"
                        : "label style color penwidth dir arrowhead arrowtail lhead ltail",
                    name);
}

std::optional<Fault> attribute_warning(std::string_view name, DotPart part, const Place& place) {
    if (is_read_attribute(name, part)) return std::nullopt;
    const std::string cause = fmt::format("the {} attribute \"{}\" is ignored",
                                          part == DotPart::graph  ? "graph"
                                          : part == DotPart::node ? "node"
                                                                  : "edge",
                                          one_line(name));
    if (is_own_attribute(name, DotPart::node))
        return Fault{place, cause, "give it to a node, or to all that follow with node [...]"};
    if (is_own_attribute(name, DotPart::edge))
        return Fault{place, cause, "give it to an edge, or to all that follow with edge [...]"};
    // Graphviz's output has drawing orders such as _draw_.
    if (part == DotPart::graph || name.starts_with('_') || has_word(layout_attributes, name))
        return std::nullopt;
    const std::vector<std::string_view> own = split(own_attributes(part), ' ');
    std::vector<std::string> choices(own.begin(), own.end());
    choices.insert(choices.end(), {"label", "style"});
    return Fault{place, cause, suggest(name, choices)};
}

std::optional<bool> dot_boolean(std::string_view text) {
    const std::string word = lower(text);
    if (word == "true" || word == "yes") return true;
    if (word == "false" || word == "no") return false;
    const std::optional<int> number = parse_integer(word);
    return number ? std::optional(*number != 0) : std::nullopt;
}

bool is_room_shape(std::string_view shape) {
    return !shape.empty() && shape.front() >= 'A' && shape.front() <= 'Z' &&
           !has_word("Mdiamond Msquare Mcircle Mrecord", shape);
}

}  // namespace crescendo
