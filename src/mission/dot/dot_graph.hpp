#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "base/sources.hpp"
#include "mission/mission.hpp"

namespace crescendo {

/// What is amiss in a DOT file but does not stop it from being read.
class DotWarnings {
public:
    DotWarnings(const SourceFile& file, std::vector<Fault>& faults) : file_(file), faults_(faults) {}

    /// Says each thing once.
    void add(int line, const std::string& cause, const std::string& mend);
    /// For an attribute whose value is none of the choices.
    void add_unknown(int line, std::string_view key, const std::string& value,
                     const std::vector<std::string>& choices);
    bool is_full() const { return causes_.size() > most_warnings; }

private:
    static constexpr std::size_t most_warnings = 200;

    const SourceFile& file_;
    std::vector<Fault>& faults_;
    std::set<std::string> causes_;
};

/// What the nodes and edges of a graph have in common.
struct DotItem {
    std::map<std::string, std::string> attributes;  ///< Those that are read, and are not empty.
    int line = 0;

    bool has(const std::string& key) const { return attributes.contains(key); }
    std::string text(const std::string& key) const { return has(key) ? attributes.at(key) : ""; }
};

struct DotNode : DotItem {
    std::string name;
};

struct DotEdge : DotItem {
    int from = 0;
    int to = 0;
    bool is_arrow = false;  ///< It has a head at `to` alone.
};

/// Its nodes and edges are in the file's order.
struct DotGraph : DotItem {
    bool directed = false;
    std::vector<DotNode> nodes;
    std::vector<DotEdge> edges;
};

/// A file's first graph as Graphviz draws it: without what is invisible, and with each edge as its arrowheads
/// point. Throws InputError.
DotGraph parse_dot(const SourceFile& file, DotWarnings& warnings);

/// Where things are written, which Graphviz does not keep. Names are without their quotes.
struct DotLines {
    std::map<std::string_view, int> nodes;  ///< Where each first gets attributes, or else is first named.
    std::multimap<std::pair<std::string_view, std::string_view>, int> edges;  ///< In the file's order.
    std::map<std::string_view, int> attributes;
};

/// Gives Graphviz's reader, which has no limits of its own and keeps its state after some errors, only what
/// it can take: the first graph, closed and of a bounded size. Throws InputError.
std::string_view screen_dot(const SourceFile& file, DotLines& lines, DotWarnings& warnings);

/// Graphviz has a `shape` of its own, so ours is called `form`.
inline std::string dot_name(const TerminalProperty& property) {
    return property.name == "shape" ? "form" : std::string(property.name);
}

}  // namespace crescendo
