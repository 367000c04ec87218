#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "mission/grammar/growth.hpp"
#include "mission/grammar/statement.hpp"

namespace crescendo {
namespace {

constexpr std::string_view rewrite_example = "rule lock: 1 -> 2(task) => 1 -> 2, 1 -> 3:key_room ~> 2;";
constexpr std::size_t max_rewrite_edges = 64;

class RewriteReader {
public:
    RewriteReader(Statement& statement, const Grammar& grammar) : statement_(statement), grammar_(grammar) {}

    Rewrite read() {
        statement_.expect(":", rewrite_example);
        read_side(rewrite_.left_edges);
        statement_.expect("=>", rewrite_example);
        on_left_ = false;
        read_side(rewrite_.right_edges);
        statement_.expect_end(rewrite_example);
        for (std::size_t node = 0; node < numbers_.size(); ++node) check_node(static_cast<int>(node));
        return std::move(rewrite_);
    }

private:
    void read_side(std::vector<Edge>& edges) {
        do {
            int from = read_node();
            while (const std::optional<EdgeKind> kind = read_arrow()) {
                const Edge edge{from, read_node(), *kind};
                add_edge(edge, edges);
                from = edge.to;
            }
        } while (statement_.accept(","));
    }

    std::optional<EdgeKind> read_arrow() {
        constexpr std::array<std::string_view, 5> arrows = {"->", "~>", ">>", "|>", "->>"};
        for (std::size_t kind = 0; kind < arrows.size(); ++kind) {
            if (statement_.accept(arrows[kind])) return static_cast<EdgeKind>(kind);
        }
        return std::nullopt;
    }

    void add_edge(const Edge& edge, std::vector<Edge>& edges) const {
        if (edge.from == edge.to) {
            statement_.fail(fmt::format("node {} is joined to itself", numbers_[edge.to]), "join two nodes");
        }
        if (edge.kind == EdgeKind::leads_to && !on_left_) {
            statement_.fail("\"->>\" stands on a right side", "leave it out: the way that it matched stays");
        }
        if (std::ranges::any_of(edges, [&](const Edge& other) { return clash(edge, other); })) {
            statement_.fail(
                fmt::format("nodes {} and {} are joined twice", numbers_[edge.from], numbers_[edge.to]),
                "remove one of the arrows");
        }
        if (edges.size() == max_rewrite_edges) {
            statement_.fail(fmt::format("a side has over {} arrows", max_rewrite_edges), "split the rule");
        }
        edges.push_back(edge);
    }

    int read_node() {
        const int number = statement_.integer("a node's number", 1, max_rewrite_nodes);
        const auto node = std::ranges::find(numbers_, number) - numbers_.begin();
        if (node == std::ssize(numbers_)) {
            numbers_.push_back(number);
            rewrite_.right.emplace_back();
            if (on_left_) rewrite_.left.emplace_back();
        }
        if (statement_.accept(":")) {
            if (on_left_ ? !rewrite_.left[node].families.empty() : rewrite_.right[node].has_value()) {
                statement_.fail(fmt::format("node {} is given a symbol twice", number),
                                "after the first time, write only its number");
            }
            if (on_left_) {
                rewrite_.left[node].families = read_families();
            } else {
                rewrite_.right[node] = statement_.symbol(grammar_);
            }
        }
        if (on_left_ && statement_.accept("(")) read_conditions(rewrite_.left[node]);
        return static_cast<int>(node);
    }

    std::vector<int> read_families() {
        if (statement_.accept("?")) return {};
        Phrase words;
        do {
            words.push_back(statement_.symbol(grammar_));
        } while (statement_.accept("|"));
        return families_of(grammar_, words);
    }

    void read_conditions(PatternNode& node) {
        static const std::vector<std::string> names = {"task",   "exit",  "main",    "leaf",
                                                       "locked", "giver", "sealing", "full"};
        while (!statement_.accept(")")) {
            unsigned& bits = statement_.accept("!") ? node.forbidden : node.required;
            bits |= 1U << statement_.choice("a condition", names);
            statement_.accept(",");
        }
        if ((node.required & node.forbidden) != 0) {
            statement_.fail("a condition is both required and forbidden", "remove one of the two");
        }
    }

    void check_node(int node) {
        if (node < std::ssize(rewrite_.left)) {
            // Safe rooms keep their kind.
            if (rewrite_.right[node]) rewrite_.left[node].required |= is_task;
            return;
        }
        const int number = numbers_[node];
        if (!rewrite_.right[node]) {
            statement_.fail(fmt::format("node {} is new and has no symbol", number),
                            fmt::format("write {}:SYMBOL, or name it on the left side", number));
        }
        if (std::ranges::none_of(rewrite_.right_edges,
                                 [&](const Edge& edge) { return edge.to == node && is_passage(edge); })) {
            statement_.fail(fmt::format("no passage leads into the new node {}", number),
                            fmt::format("add one, such as {} -> {}", numbers_[0], number));
        }
    }

    Statement& statement_;
    const Grammar& grammar_;
    Rewrite rewrite_;
    std::vector<int> numbers_;  ///< For each node, the designer's number.
    bool on_left_ = true;
};

}  // namespace

Rewrite read_rewrite(Statement& statement, const Grammar& grammar) {
    return RewriteReader(statement, grammar).read();
}

}  // namespace crescendo
