#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "mission/dot/dot.hpp"
#include "mission/dot/dot_graph.hpp"

namespace crescendo {

/// Reads what a DOT file's labels and attributes say about rooms and doors.
class DotLabels {
public:
    /// One direction of an edge.
    struct Crossing {
        Lock lock;
        bool must_clear = false;  ///< It opens when the room that it leaves is cleared.
        bool impassable = false;
        bool secret = false;
    };

    DotLabels(std::string file, ImportedMission& mission) : file_(std::move(file)), mission_(mission) {}

    /// Adds the room and the tokens that it gives to the mission, and gives its terminal to be settled.
    Terminal add_room(const DotGraph::Vertex& node);
    /// Call these after every room is added.
    Crossing read_crossing(const DotGraph::Arc& edge, bool backward);
    int seal_of(int room);

    Place place(int line) const { return {file_, line}; }
    /// Says each thing once.
    void warn(int line, const std::string& cause, const std::string& mend);
    /// Of the things that a room gives and no door needs, and the reverse. Call it after every edge is read.
    void warn_of_unpaired_tokens();

private:
    /// At the line of the node or edge that is being read.
    [[noreturn]] void fail(std::string cause, std::string mend) const;
    std::optional<bool> flag(const DotGraph::Attributes& attributes, const std::string& key);
    void read_tag(std::string_view tag, Terminal& terminal, Node& room);
    void read_gifts(const std::string& list, Node& room);
    double number(const DotGraph::Vertex& node, const std::string& key, double otherwise, double most) const;
    /// The token that a tag of the Zelda corpus stands for, if any.
    std::optional<int> tagged_token(std::string_view tag);
    int token(TokenKind kind, const std::string& name);

    std::string file_;
    int line_ = 0;
    ImportedMission& mission_;
    std::map<std::string, int> tokens_;
    std::map<int, int> needed_;  ///< The line of the first edge that needs each token.
    std::set<std::string> warned_;
};

}  // namespace crescendo
