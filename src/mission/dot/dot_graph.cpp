#include "mission/dot/dot_graph.hpp"

#include <cgraph.h>
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "base/text.hpp"

namespace crescendo {
namespace {

/// A default counts again for each node or edge that has it.
constexpr std::size_t max_all_attribute_bytes = std::size_t{2} << 20;

/// Graphviz's own, for nodes or edges, that are not read.
constexpr std::string_view layout_attributes =
    "URL area arrowhead arrowsize arrowtail class color colorscheme comment constraint decorate dir "
    "distortion edgeURL edgehref edgetarget edgetooltip fillcolor fixedsize fontcolor fontname fontsize "
    "gradientangle group headURL head_lp headclip headhref headlabel headport headtarget headtooltip height "
    "href id image imagepos imagescale key labelURL labelangle labeldistance labelfloat labelfontcolor "
    "labelfontname labelfontsize labelhref labelloc labeltarget labeltooltip layer len lp margin minlen "
    "nojustify ordering orientation penwidth peripheries pin pos radius rects regular root samehead sametail "
    "samplepoints shape shapefile showboxes sides skew sortv tailURL tail_lp tailclip tailhref taillabel "
    "tailport tailtarget tailtooltip target tooltip vertices weight width xlabel xlp z";

/// The attributes that are read on a graph, a node or an edge.
struct Vocabulary {
    int kind = AGRAPH;
    std::string_view title;
    std::vector<std::string> own;
    std::vector<std::string> drawing;  ///< Those of Graphviz's that say whether and how it is drawn.

    bool owns(std::string_view name) const { return std::ranges::count(own, name) > 0; }
    bool is_used_on(const DotItem& item) const {
        return std::ranges::any_of(own, [&](const std::string& name) { return item.has(name); });
    }
};

std::vector<std::string> own_node_attributes() {
    std::vector<std::string> names = {"role", "difficulty", "gives", "symbol"};
    for (const TerminalProperty& property : terminal_properties) names.push_back(dot_name(property));
    return names;
}

const Vocabulary graph_vocabulary = {AGRAPH, "graph", {}, {"splines", "layerselect"}};
const Vocabulary node_vocabulary = {AGNODE, "node", own_node_attributes(), {"label", "style", "shape"}};
const Vocabulary edge_vocabulary = {
    AGEDGE,
    "edge",
    {"needs", "back_needs", "barred", "kind", "secret"},
    {"label", "style", "color", "penwidth", "dir", "arrowhead", "arrowtail", "lhead", "ltail"}};

/// Says nothing of an attribute that only steers Graphviz, or of drawing orders in its output, such as
/// _draw_.
void warn_of_attribute(std::string_view name, const Vocabulary& vocabulary, int line, DotWarnings& warnings) {
    const std::string cause =
        fmt::format("the {} attribute \"{}\" is ignored", vocabulary.title, one_line(name));
    if (node_vocabulary.owns(name)) {
        warnings.add(line, cause, "give it to a node, or to all that follow with node [...]");
    } else if (edge_vocabulary.owns(name)) {
        warnings.add(line, cause, "give it to an edge, or to all that follow with edge [...]");
    } else if (vocabulary.kind != AGRAPH && !name.starts_with('_') &&
               std::ranges::count(split(layout_attributes, ' '), name) == 0) {
        std::vector<std::string> choices = vocabulary.own;
        choices.insert(choices.end(), {"label", "style"});
        warnings.add(line, cause, suggest(name, choices));
    }
}

std::string cgraph_complaints;

int note_complaint(char* text) {
    cgraph_complaints += text;
    return 0;
}

/// Graphviz says "Error: syntax error in line 3 near 'x'".
[[noreturn]] void refuse_syntax(const SourceFile& file) {
    const std::string_view all = cgraph_complaints;
    const auto word_after = [&](std::string_view lead, std::string_view stops) -> std::string_view {
        const std::size_t at = all.rfind(lead);
        if (at == std::string_view::npos) return {};
        const std::string_view rest = all.substr(at + lead.size());
        return rest.substr(0, std::min<std::size_t>(rest.find_first_of(stops), 40));
    };
    const std::string near = one_line(word_after(" near '", "'"));
    throw InputError(file.at(parse_integer(word_after("error in line ", " \n")).value_or(0)),
                     near.empty() ? "this is not DOT" : "this is not DOT, near \"" + near + "\"",
                     "write it like graph { a -- b } or digraph { a -> b }");
}

/// An edge of a subgraph or a list is not written by itself, and gets the line of its later node.
int take_edge_line(DotLines& lines, const DotNode& from, const DotNode& to) {
    const auto [first, end] = lines.edges.equal_range({from.name, to.name});
    return first == end ? std::max(from.line, to.line) : lines.edges.extract(first).mapped();
}

DotGraph read_with_cgraph(const SourceFile& file, DotWarnings& warnings) {
    DotLines lines;
    const std::string text(screen_dot(file, lines, warnings));
    static std::mutex parser_is_global;
    const std::lock_guard lock(parser_is_global);
    cgraph_complaints.clear();
    const agusererrf previous = agseterrf(note_complaint);
#ifdef CRESCENDO_HAS_AGREADLINE
    // Older versions of Graphviz go on counting lines from the last text that they read.
    agreadline(1);
#endif
    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agmemread(text.c_str()), agclose);
    agseterrf(previous);
    if (!graph || cgraph_complaints.find("syntax error") != std::string::npos) refuse_syntax(file);

    std::map<int, std::vector<Agsym_t*>> keys;
    for (const Vocabulary* vocabulary : {&graph_vocabulary, &node_vocabulary, &edge_vocabulary}) {
        for (Agsym_t* key = nullptr; (key = agnxtattr(graph.get(), vocabulary->kind, key)) != nullptr;) {
            const std::string_view name = key->name;
            if (vocabulary->owns(name) || std::ranges::count(vocabulary->drawing, name) > 0) {
                keys[vocabulary->kind].push_back(key);
            } else {
                warn_of_attribute(name, *vocabulary, lines.attributes[name], warnings);
            }
        }
    }
    std::size_t bytes = 0;
    const auto item_of = [&](void* object, int kind, int line) {
        DotItem item{.line = line};
        for (Agsym_t* key : keys[kind]) {
            const std::string value(trim(one_line(agxget(object, key))));
            if (!value.empty()) item.attributes[key->name] = value;
            bytes += value.size();
        }
        if (bytes <= max_all_attribute_bytes) return item;
        throw InputError(file.at(), "the labels and attributes come to over 2 MiB", "shorten them");
    };
    DotGraph result{item_of(graph.get(), AGRAPH, 0), agisdirected(graph.get()) != 0};
    std::unordered_map<const Agnode_t*, int> numbers;
    std::vector<Agedge_t*> edges;
    for (Agnode_t* node = agfstnode(graph.get()); node != nullptr; node = agnxtnode(graph.get(), node)) {
        numbers[node] = static_cast<int>(result.nodes.size());
        const std::string_view name = agnameof(node);
        const int line = lines.nodes.contains(name) ? lines.nodes.at(name) : 0;
        result.nodes.push_back({item_of(node, AGNODE, line), one_line(name)});
        for (Agedge_t* edge = agfstout(graph.get(), node); edge != nullptr;
             edge = agnxtout(graph.get(), edge))
            edges.push_back(edge);
    }
    std::ranges::sort(edges, [](Agedge_t* a, Agedge_t* b) { return AGSEQ(a) < AGSEQ(b); });
    for (Agedge_t* edge : edges) {
        const int from = numbers[agtail(edge)];
        const int to = numbers[aghead(edge)];
        const int line = take_edge_line(lines, result.nodes[from], result.nodes[to]);
        result.edges.push_back({item_of(edge, AGEDGE, line), from, to});
    }
    return result;
}

bool has_invisible_style(const DotItem& item) {
    return std::ranges::any_of(split(item.text("style"), ','), [](std::string_view style) {
        return style == "invis" || style == "invisible";
    });
}

/// Each colour of a list such as "red;0.3:blue" draws a strand or a stretch of the edge.
bool has_no_ink(const DotEdge& edge) {
    const auto is_clear = [](std::string_view entry) {
        const std::string_view colour = split(entry, ';').front();
        return colour == "transparent" || colour == "none" || colour == "invis" ||
               (colour.size() == 9 && colour.starts_with('#') && colour.ends_with("00"));
    };
    return parse_number(edge.text("penwidth")) == 0.0 ||
           (edge.has("color") && std::ranges::all_of(split(lower(edge.text("color")), ':'), is_clear));
}

std::string edge_title(const DotGraph& graph, const DotEdge& edge) {
    return fmt::format("the edge from {} to {}", graph.nodes[edge.from].name, graph.nodes[edge.to].name);
}

void drop_invisible_edges(DotGraph& graph, DotWarnings& warnings) {
    std::erase_if(graph.edges, [&](const DotEdge& edge) {
        const bool invisible = has_invisible_style(edge);
        if (!invisible && !has_no_ink(edge)) return false;
        // A plain invisible edge is the usual way to steer Graphviz's layout.
        if (!invisible || edge_vocabulary.is_used_on(edge)) {
            warnings.add(edge.line, edge_title(graph, edge) + " is not drawn, so it is no passage",
                         "make it visible; for a hidden door, write secret=true");
        }
        return true;
    });
}

void turn_as_drawn(const DotGraph& graph, DotEdge& edge, DotWarnings& warnings) {
    const std::vector<std::string> directions = {"forward", "back", "both", "none"};
    std::string dir = edge.text("dir");
    if (std::ranges::count(directions, dir) == 0) {
        if (!dir.empty()) warnings.add_unknown(edge.line, "dir", dir, directions);
        dir = graph.directed ? "forward" : "none";
    }
    const bool head = (dir == "forward" || dir == "both") && edge.text("arrowhead") != "none";
    const bool tail = (dir == "back" || dir == "both") && edge.text("arrowtail") != "none";
    if (edge.has("lhead") || edge.has("ltail")) {
        warnings.add(edge.line, edge_title(graph, edge) + " joins those two rooms, and not a whole cluster",
                     "remove lhead and ltail");
    }
    edge.is_arrow = head != tail;
    if (tail && !head) std::swap(edge.from, edge.to);
}

/// One that only spaces others out, or gives an arrow somewhere to come from, is no room.
void drop_invisible_nodes(DotGraph& graph, DotWarnings& warnings) {
    std::vector<int> edges(graph.nodes.size());
    for (const DotEdge& edge : graph.edges) {
        ++edges[edge.from];
        ++edges[edge.to];
    }
    std::vector<int> numbers;
    std::vector<DotNode> kept;
    for (DotNode& node : graph.nodes) {
        const int links = edges[numbers.size()];
        const bool invisible = has_invisible_style(node);
        const bool is_room = !invisible || links > 1;
        if (invisible && (links > 0 || node_vocabulary.is_used_on(node))) {
            warnings.add(node.line,
                         fmt::format("node {} is invisible, {}", node.name,
                                     is_room ? "but is a room, as edges meet in it" : "so it is no room"),
                         "make it visible, or remove it");
        }
        numbers.push_back(is_room ? static_cast<int>(kept.size()) : -1);
        if (is_room) kept.push_back(std::move(node));
    }
    graph.nodes = std::move(kept);
    for (DotEdge& edge : graph.edges) {
        edge.from = numbers[edge.from];
        edge.to = numbers[edge.to];
    }
    std::erase_if(graph.edges, [](const DotEdge& edge) { return std::min(edge.from, edge.to) < 0; });
}

}  // namespace

void DotWarnings::add(int line, const std::string& cause, const std::string& mend) {
    if (is_full() || !causes_.insert(cause).second) return;
    faults_.push_back(is_full() ? Fault{file_.at(line), "there are more warnings", "mend those above first"}
                                : Fault{file_.at(line), cause, mend});
}

void DotWarnings::add_unknown(int line, std::string_view key, const std::string& value,
                              const std::vector<std::string>& choices) {
    add(line, fmt::format("{}=\"{}\" is unknown and ignored", key, value), suggest(value, choices));
}

DotGraph parse_dot(const SourceFile& file, DotWarnings& warnings) {
    DotGraph graph = read_with_cgraph(file, warnings);
    if (graph.text("splines") == "none")
        warnings.add(0, "splines=none hides every edge, but each is a passage", "remove it to see them");
    if (graph.has("layerselect"))
        warnings.add(0, "layerselect is ignored, so every layer is built",
                     "remove what you do not want built");
    drop_invisible_edges(graph, warnings);
    for (DotEdge& edge : graph.edges) turn_as_drawn(graph, edge, warnings);
    drop_invisible_nodes(graph, warnings);
    return graph;
}

}  // namespace crescendo
