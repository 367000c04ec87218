#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/sources.hpp"

namespace crescendo {

/// A DOT file's first graph as plain values, with nodes and edges in the file's order.
struct DotGraph {
    /// Those that are read, and are not empty.
    using Attributes = std::map<std::string, std::string>;

    struct Vertex {
        std::string name;
        Attributes attributes;
        int line = 0;
    };
    struct Arc {
        int from = 0;
        int to = 0;
        Attributes attributes;
        int line = 0;
        bool is_arrow = false;  ///< It has a head at `to` alone. See keep_as_drawn.
    };

    bool directed = false;
    Attributes attributes;
    std::vector<Vertex> nodes;
    std::vector<Arc> edges;
};

/// Throws InputError.
DotGraph parse_dot(const SourceFile& file, std::vector<Fault>& warnings);

/// Where things are written, which Graphviz does not keep. Names are without their quotes.
struct DotLines {
    std::map<std::string_view, int> nodes;  ///< Where each first gets attributes, or else is first named.
    std::multimap<std::pair<std::string_view, std::string_view>, int> edges;  ///< In the file's order.
    std::map<std::string_view, int> attributes;
};

/// Gives Graphviz's reader, which has no limits of its own and keeps its state after some errors, only what
/// it can take: the first graph, closed and of a bounded size. Throws InputError.
std::string_view screen_dot(const SourceFile& file, DotLines& lines, std::vector<Fault>& warnings);

/// Empty if it is not there.
const std::string& attribute(const DotGraph::Attributes& attributes, const std::string& name);

}  // namespace crescendo
