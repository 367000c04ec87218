#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/sources.hpp"

namespace crescendo {

/// A DOT file's first graph as plain values, with nodes and edges in the file's order.
struct DotGraph {
    /// Without those that are empty.
    using Attributes = std::map<std::string, std::string>;

    struct Vertex {
        std::string name;
        Attributes attributes;
    };
    struct Arc {
        int from = 0;
        int to = 0;
        Attributes attributes;
    };

    bool directed = false;
    std::vector<Vertex> nodes;
    std::vector<Arc> edges;
};

/// Throws InputError.
DotGraph parse_dot(const SourceFile& file, std::vector<Fault>& warnings);

/// Gives Graphviz's reader, which has no limits of its own and keeps its state after some errors, only what
/// it can take: the first graph, closed and of a bounded size. Throws InputError.
std::string_view screen_dot(const SourceFile& file, std::vector<Fault>& warnings);

/// Empty if it is not there.
const std::string& attribute(const DotGraph::Attributes& attributes, const std::string& name);

}  // namespace crescendo
