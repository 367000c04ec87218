#include "mission/dot/dot_graph.hpp"

#include <cgraph.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <unordered_map>

#include "base/text.hpp"
#include "mission/dot/dot_attributes.hpp"

namespace crescendo {
namespace {

/// A default counts again for each node or edge that has it.
constexpr std::size_t max_all_attribute_bytes = std::size_t{2} << 20;

std::string& cgraph_complaints() {
    static std::string text;
    return text;
}

int note_complaint(char* text) {
    cgraph_complaints() += text;
    return 0;
}

/// Graphviz says "Error: syntax error in line 3 near 'x'".
[[noreturn]] void refuse_syntax(const SourceFile& file) {
    const std::string_view all = cgraph_complaints();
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

int line_of(const std::map<std::string_view, int>& lines, std::string_view name) {
    const auto found = lines.find(name);
    return found == lines.end() ? 0 : found->second;
}

/// An edge of a subgraph or a list is not written by itself, and gets the line of its later node.
int take_edge_line(DotLines& lines, const DotGraph::Vertex& from, const DotGraph::Vertex& to) {
    const auto [first, end] = lines.edges.equal_range({from.name, to.name});
    return first == end ? std::max(from.line, to.line) : lines.edges.extract(first).mapped();
}

DotGraph::Attributes attributes_of(void* object, const std::vector<Agsym_t*>& keys) {
    DotGraph::Attributes attributes;
    for (Agsym_t* key : keys) {
        const std::string text = one_line(agxget(object, key));
        if (!trim(text).empty()) attributes[key->name] = trim(text);
    }
    return attributes;
}

}  // namespace

const std::string& attribute(const DotGraph::Attributes& attributes, const std::string& name) {
    static const std::string nothing;
    const auto found = attributes.find(name);
    return found == attributes.end() ? nothing : found->second;
}

DotGraph parse_dot(const SourceFile& file, std::vector<Fault>& warnings) {
    DotLines lines;
    const std::string text(screen_dot(file, lines, warnings));
    static std::mutex parser_is_global;
    const std::lock_guard lock(parser_is_global);
    cgraph_complaints().clear();
    const agusererrf previous = agseterrf(note_complaint);
#ifdef CRESCENDO_HAS_AGREADLINE
    // Older versions of Graphviz go on counting lines from the last text that they read.
    agreadline(1);
#endif
    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agmemread(text.c_str()), agclose);
    agseterrf(previous);
    if (!graph || cgraph_complaints().find("syntax error") != std::string::npos) refuse_syntax(file);

    std::map<int, std::vector<Agsym_t*>> keys;
    for (const auto& [kind, part] : {std::pair(AGRAPH, DotPart::graph), std::pair(AGNODE, DotPart::node),
                                     std::pair(AGEDGE, DotPart::edge)}) {
        for (Agsym_t* key = agnxtattr(graph.get(), kind, nullptr); key != nullptr;
             key = agnxtattr(graph.get(), kind, key)) {
            if (is_read_attribute(key->name, part)) keys[kind].push_back(key);
            if (auto warning =
                    attribute_warning(key->name, part, file.at(line_of(lines.attributes, key->name))))
                warnings.push_back(std::move(*warning));
        }
    }
    std::size_t bytes = 0;
    const auto counted = [&](void* object, int kind) {
        DotGraph::Attributes attributes = attributes_of(object, keys[kind]);
        for (const auto& entry : attributes) bytes += entry.second.size();
        if (bytes <= max_all_attribute_bytes) return attributes;
        throw InputError(file.at(), "the labels and attributes come to over 2 MiB", "shorten them");
    };
    DotGraph result{agisdirected(graph.get()) != 0, counted(graph.get(), AGRAPH)};
    std::unordered_map<const Agnode_t*, int> numbers;
    std::vector<Agedge_t*> edges;
    for (Agnode_t* node = agfstnode(graph.get()); node != nullptr; node = agnxtnode(graph.get(), node)) {
        numbers[node] = static_cast<int>(result.nodes.size());
        const std::string_view name = agnameof(node);
        result.nodes.push_back({one_line(name), counted(node, AGNODE), line_of(lines.nodes, name)});
        for (Agedge_t* edge = agfstout(graph.get(), node); edge != nullptr;
             edge = agnxtout(graph.get(), edge)) {
            edges.push_back(edge);
        }
    }
    std::sort(edges.begin(), edges.end(), [](Agedge_t* a, Agedge_t* b) { return AGSEQ(a) < AGSEQ(b); });
    for (Agedge_t* edge : edges) {
        const int from = numbers[agtail(edge)];
        const int to = numbers[aghead(edge)];
        const int line = take_edge_line(lines, result.nodes[from], result.nodes[to]);
        result.edges.push_back({from, to, counted(edge, AGEDGE), line});
    }
    return result;
}

}  // namespace crescendo
