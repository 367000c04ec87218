#pragma once

#include <map>
#include <optional>
#include <string>

#include "mission/dot/dot.hpp"
#include "mission/dot/dot_graph.hpp"

namespace crescendo {

/// One direction of an edge.
struct Crossing {
    Lock lock;
    bool must_clear = false;  ///< It opens when the room that it leaves is cleared.
    bool impassable = false;
    bool secret = false;
};

/// Reads what a DOT file's labels and attributes say about rooms and doors.
class DotLabels {
public:
    DotLabels(const SourceFile& file, ImportedMission& mission, DotWarnings& warnings)
        : file_(file), mission_(mission), warnings_(warnings) {}

    /// Adds the room and the tokens that it gives to the mission, and gives its terminal to be settled.
    Terminal add_room(const DotNode& node);
    /// Call these after every room is added.
    Crossing read_crossing(const DotEdge& edge, bool backward);
    int seal_of(int room);
    /// Of the things that a room gives and no door needs, and the reverse. Call it after every edge is read.
    void warn_of_unpaired_tokens();

private:
    /// These are at the line of the node or edge that is being read.
    [[noreturn]] void fail(const std::string& cause, const std::string& mend) const {
        throw InputError(file_.at(line_), cause, mend);
    }
    void warn(const std::string& cause, const std::string& mend) { warnings_.add(line_, cause, mend); }

    bool flag(const DotItem& item, const std::string& key, bool otherwise);
    double number(const DotNode& node, const std::string& key, double most) const;
    void read_property(const DotNode& node, const TerminalProperty& property, Terminal& terminal);
    void read_tag(std::string_view tag, Terminal& terminal, Node& room);
    void read_gift(std::string_view gift, Node& room);
    /// The token that a tag of the Zelda corpus stands for, if any.
    std::optional<int> tagged_token(std::string_view tag);
    int token(TokenKind kind, const std::string& name);

    const SourceFile& file_;
    ImportedMission& mission_;
    DotWarnings& warnings_;
    int line_ = 0;
    std::map<std::string, int> tokens_;
    std::map<int, int> needed_;  ///< The line of the first edge that needs each token.
};

}  // namespace crescendo
