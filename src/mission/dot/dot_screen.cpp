#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "mission/dot/dot_graph.hpp"
#include "mission/grammar/grammar.hpp"

namespace crescendo {
namespace {

constexpr std::size_t max_dot_bytes = std::size_t{4} << 20;
constexpr std::size_t max_dot_word_bytes = 8000;
constexpr std::size_t max_dot_depth = 16;
constexpr std::size_t max_dot_attributes = 100;
constexpr std::int64_t max_dot_subgraphs = 2000;
constexpr std::int64_t max_dot_edges = 50'000;

/// Follows a file word by word, to count the edges that it stands for and to note where each thing is
/// written.
class DotScreen {
public:
    DotScreen(const SourceFile& file, DotLines& lines) : file_(file), lines_(lines), text_(file.text) {}

    std::string_view first_graph(DotWarnings& warnings) {
        limit(text_.size() > max_dot_bytes, max_dot_bytes, "bytes");
        if (text_.find('\0') != std::string_view::npos) fail("this is not a text file", "save it as DOT");
        for (std::string_view word = next(); !word.empty(); word = next()) {
            note_line(word);
            take(word);
            if (word != "}" || !groups_.empty()) continue;
            const std::string_view graph = text_.substr(0, at_);
            while ((word = next()) == ";") {
            }
            if (!word.empty())
                warnings.add(line(), "what follows the first graph is ignored", "keep one graph a file");
            return graph;
        }
        if (groups_.empty()) fail("there is no graph", "write one like graph { a -- b }");
        fail("the graph is not closed", "end it with \"}\"");
    }

private:
    /// A subgraph stands for all its nodes at the end of an edge.
    struct Group {
        std::string_view name;
        std::int64_t nodes = 0;
        std::int64_t tails = 0;  ///< Of the edge that leads into it.
    };

    /// That of the text read so far, or 0 before any is.
    int line() {
        line_ += static_cast<int>(std::count(text_.begin() + counted_, text_.begin() + at_, '\n'));
        counted_ = at_;
        return at_ == 0 ? 0 : line_;
    }
    [[noreturn]] void fail(std::string cause, std::string mend) {
        throw InputError(file_.at(line()), std::move(cause), std::move(mend));
    }
    void limit(bool passed, std::size_t most, std::string_view what) {
        if (passed) fail(fmt::format("the graph has over {} {}", most, what), "make it smaller");
    }

    static bool is_word_letter(char c) {
        return (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_' || c == '.' ||
               (c & 0x80) != 0;
    }

    void skip_blanks() {
        while (at_ < text_.size()) {
            const std::string_view rest = text_.substr(at_);
            if (rest.starts_with("/*")) {
                const std::size_t end = rest.find("*/", 2);
                if (end == std::string_view::npos) fail("a comment is not closed", "end it with */");
                at_ += end + 2;
            } else if (rest.starts_with("//") || rest[0] == '#') {
                at_ += std::min(rest.find('\n'), rest.size());
            } else if (rest[0] == ' ' || rest[0] == '\t' || rest[0] == '\n' || rest[0] == '\r') {
                ++at_;
            } else {
                return;
            }
        }
    }

    std::string_view next() {
        skip_blanks();
        const std::string_view rest = text_.substr(at_);
        if (rest.empty()) return rest;
        std::size_t end = 1;
        if (rest[0] == '"' || rest[0] == '<') {
            for (int open = 1; open > 0; ++end) {
                if (end >= rest.size()) fail("a quotation is not closed", "end it with \" or >");
                if (rest[0] == '<') {
                    open += static_cast<int>(rest[end] == '<') - static_cast<int>(rest[end] == '>');
                } else if (rest[end] == '"') {
                    open = 0;
                } else if (rest[end] == '\\') {
                    ++end;
                }
            }
        } else if (rest.starts_with("--") || rest.starts_with("->")) {
            end = 2;
        } else if (is_word_letter(rest[0]) || rest[0] == '-') {
            while (end < rest.size() && is_word_letter(rest[end])) ++end;
        }
        limit(end > max_dot_word_bytes, max_dot_word_bytes, "bytes in one name or value");
        at_ += end;
        return rest.substr(0, end);
    }

    /// Before `take`, while `last_` is still the word before.
    void note_line(std::string_view word) {
        const auto bare = [](std::string_view name) {
            return name.starts_with('"') ? name.substr(1, name.size() - 2) : name;
        };
        if (word == "=") lines_.attributes.emplace(bare(last_), line());
        if (word == "[" && last_ == node_ && !node_ends_edge_ && described_.insert(bare(node_)).second)
            lines_.nodes[bare(node_)] = line();
        const bool is_name = word.starts_with('"') || is_word_letter(word[0]);
        if (in_list_ || !is_name || last_ == "=" || last_ == ":") return;
        node_ends_edge_ = last_ == "--" || last_ == "->";
        if (node_ends_edge_) lines_.edges.emplace(std::pair(bare(node_), bare(word)), line());
        lines_.nodes.emplace(bare(word), line());
        node_ = word;
    }

    void add_ends(std::int64_t nodes) {
        if (!groups_.empty()) groups_.back().nodes += nodes;
        heads_ += nodes;
        edges_ += tails_ * nodes;
        limit(edges_ > max_dot_edges, max_dot_edges, "edges");
    }

    void take(std::string_view word) {
        const bool continues = last_ == "," || last_ == "--" || last_ == "->" || last_ == ":" || last_ == "+";
        const bool names_subgraph = lower(last_) == "subgraph";
        if (word == "=") {
            attributes_.insert(last_);
            names_.erase(fresh_name_);
            limit(attributes_.size() > max_dot_attributes, max_dot_attributes, "kinds of attribute");
        } else if (word == "[" || word == "]") {
            in_list_ = word == "[";
        } else if (word == "--" || word == "->") {
            tails_ = std::exchange(heads_, 0);
        } else if (word == "{") {
            if (!continues && !in_subgraph_head_) tails_ = 0;
            groups_.push_back({subgraph_name_, subgraph_name_.empty() ? 0 : named_nodes_, tails_});
            limit(groups_.size() > max_dot_depth, max_dot_depth, "levels of nesting");
            limit(++subgraphs_ > max_dot_subgraphs, max_dot_subgraphs, "subgraphs");
            subgraph_name_ = {};
            in_subgraph_head_ = false;
        } else if (word == "}") {
            close_group();
        } else if (names_subgraph) {
            subgraph_name_ = word;
        } else if (!in_list_ && last_ != "=" && (word.size() > 1 || is_word_letter(word[0]))) {
            if (!continues) heads_ = tails_ = 0;
            take_name(word);
        }
        last_ = word;
    }

    void take_name(std::string_view word) {
        in_subgraph_head_ = lower(word) == "subgraph";
        if (in_subgraph_head_ || last_ == ":") return;
        add_ends(1);
        fresh_name_ = names_.insert(word).second ? word : std::string_view();
        // The slack is for keywords and the graph's own name. The reader counts exactly.
        limit(names_.size() > max_segment_rooms + 100, max_segment_rooms, "nodes");
    }

    void close_group() {
        if (groups_.empty()) fail("\"}\" closes nothing", "remove it");
        const Group group = groups_.back();
        groups_.pop_back();
        // A named subgraph can be opened again, and then stands for its earlier nodes too.
        const std::int64_t nodes = std::min<std::int64_t>(group.nodes, std::ssize(names_));
        if (!group.name.empty()) named_nodes_ = std::max(named_nodes_, nodes);
        tails_ = group.tails;
        heads_ = 0;
        add_ends(nodes);
    }

    const SourceFile& file_;
    DotLines& lines_;
    std::string_view text_;
    std::size_t counted_ = 0;  ///< How far `line_` has been counted.
    int line_ = 1;
    std::string_view node_;  ///< The last that was named.
    bool node_ends_edge_ = false;
    std::size_t at_ = 0;
    std::string_view last_, subgraph_name_, fresh_name_;
    bool in_list_ = false;
    bool in_subgraph_head_ = false;
    std::vector<Group> groups_;
    std::set<std::string_view> names_, attributes_, described_;
    std::int64_t heads_ = 0, tails_ = 0;  ///< The nodes on each side of the last arrow.
    std::int64_t edges_ = 0, subgraphs_ = 0, named_nodes_ = 0;
};

}  // namespace

std::string_view screen_dot(const SourceFile& file, DotLines& lines, DotWarnings& warnings) {
    return DotScreen(file, lines).first_graph(warnings);
}

}  // namespace crescendo
