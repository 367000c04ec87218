#include <algorithm>
#include <array>
#include <limits>

#include "mission/grammar/survey.hpp"
#include "mission/grammar/task_graph.hpp"

namespace crescendo {
namespace {

/// In rooms and edges looked at.
constexpr std::int64_t max_match_work = 200'000;
constexpr std::int64_t max_recipe_work = 30'000'000;

/// Finds where left sides fit a graph, by trying rooms for one node after another.
class Matcher {
public:
    /// It serves until the graph changes, and adds what it looks at to `work`.
    Matcher(const Grammar& grammar, const TaskGraph& graph, std::int64_t& work)
        : grammar_(grammar), graph_(graph), survey_(grammar, graph), work_(work) {
        work_ += std::ssize(graph.rooms) + std::ssize(graph.edges);
    }

    const Matches& search(int rewrite, std::size_t most = std::numeric_limits<std::size_t>::max()) {
        rewrite_ = &grammar_.rewrites[rewrite];
        found_.width = rewrite_->left.size();
        found_.rooms.clear();
        wanted_ = most;
        work_limit_ = work_ + max_match_work;
        extend(0);
        return found_;
    }

private:
    bool is_done() const { return wanted_ == 0 || work_ > work_limit_; }

    void extend(int node) {
        if (node == std::ssize(rewrite_->left)) {
            if (!leaves_room()) return;
            found_.rooms.insert(found_.rooms.end(), rooms_.begin(), rooms_.begin() + node);
            --wanted_;
            return;
        }
        for (const Edge& anchor : rewrite_->left_edges) {
            if (std::max(anchor.from, anchor.to) != node || anchor.kind == EdgeKind::leads_to) continue;
            const bool outward = anchor.to == node;
            const int known = rooms_[std::min(anchor.from, anchor.to)];
            for (const Edge& edge : survey_.edges_at(known)) {
                if (is_done()) return;
                if (edge.kind == anchor.kind && (outward ? edge.from : edge.to) == known) {
                    try_room(node, outward ? edge.to : edge.from, &anchor);
                }
            }
            return;
        }
        for (int room = 0; room < std::ssize(graph_.rooms) && !is_done(); ++room)
            try_room(node, room, nullptr);
    }

    void try_room(int node, int room, const Edge* anchor) {
        ++work_;
        const PatternNode& pattern = rewrite_->left[node];
        const unsigned conditions = survey_.conditions(room);
        if ((~conditions & pattern.required) != 0 || (conditions & pattern.forbidden) != 0) return;
        const std::vector<int>& families = pattern.families;
        if (!families.empty() && !std::ranges::binary_search(families, graph_.rooms[room].family)) return;
        if (std::find(rooms_.begin(), rooms_.begin() + node, room) != rooms_.begin() + node) return;
        rooms_[node] = room;
        for (const Edge& edge : rewrite_->left_edges) {
            if (&edge == anchor || std::max(edge.from, edge.to) != node) continue;
            if (!has({rooms_[edge.from], rooms_[edge.to], edge.kind})) return;
        }
        extend(node + 1);
    }

    bool has(const Edge& edge) {
        if (edge.kind == EdgeKind::leads_to) return leads_to(edge.from, edge.to);
        const std::span<const Edge> edges = survey_.edges_at(edge.to);
        work_ += std::ssize(edges);
        return std::ranges::count(edges, edge) > 0;
    }

    bool leads_to(int from, int to) {
        stamps_.resize(graph_.rooms.size());
        const std::int64_t stamp = ++work_;
        pending_.assign(1, to);
        while (!pending_.empty()) {
            const int room = pending_.back();
            pending_.pop_back();
            for (const Edge& edge : survey_.edges_at(room)) {
                ++work_;
                if (edge.kind != EdgeKind::before || edge.to != room || stamps_[edge.from] == stamp) continue;
                if (edge.from == from) return true;
                stamps_[edge.from] = stamp;
                pending_.push_back(edge.from);
            }
        }
        return false;
    }

    /// Whether the right side would join no two rooms twice, and give no room more links than it allows.
    bool leaves_room() {
        const int old_nodes = static_cast<int>(rewrite_->left.size());
        std::array<int, max_rewrite_nodes> gained{};
        for (const Edge& edge : rewrite_->left_edges) {
            if (!is_passage(edge)) continue;
            --gained[edge.from];
            --gained[edge.to];
        }
        for (const Edge& edge : rewrite_->right_edges) {
            if (is_passage(edge)) {
                ++gained[edge.from];
                ++gained[edge.to];
            }
            if (edge.from < old_nodes && edge.to < old_nodes && would_double(edge)) return false;
        }
        for (int node = 0; node < old_nodes; ++node) {
            if (gained[node] <= 0 || rewrite_->right[node]) continue;
            const Family& family = grammar_.families[graph_.rooms[rooms_[node]].family];
            if (survey_.links(rooms_[node]) + gained[node] > family.links.most) return false;
        }
        return true;
    }

    bool would_double(const Edge& added) {
        const auto is_replaced = [&](const Edge& removed) { return clash(added, removed); };
        if (std::ranges::any_of(rewrite_->left_edges, is_replaced)) return false;
        const Edge placed{rooms_[added.from], rooms_[added.to], added.kind};
        const std::span<const Edge> edges = survey_.edges_at(placed.to);
        work_ += std::ssize(edges);
        return std::ranges::any_of(edges, [&](const Edge& edge) { return clash(placed, edge); });
    }

    const Grammar& grammar_;
    const TaskGraph& graph_;
    Survey survey_;
    std::int64_t& work_;
    const Rewrite* rewrite_ = nullptr;
    std::array<int, max_rewrite_nodes> rooms_{};
    Matches found_;
    std::size_t wanted_ = 0;
    std::int64_t work_limit_ = 0;
    std::vector<std::int64_t> stamps_;
    std::vector<int> pending_;
};

/// A safe room grew from no word, so a room put beside one goes with the nearest word.
int origin_near(const TaskGraph& graph, std::span<const int> match) {
    for (const int room : match) {
        if (graph.rooms[room].origin >= 0) return graph.rooms[room].origin;
    }
    const int last_word = std::max(0, static_cast<int>(graph.word_starts.size()) - 2);
    return match[0] == 0 ? 0 : last_word;
}

bool apply_step(const Grammar& grammar, const RecipeStep& step, const Weights& weights, Chooser& chooser,
                TaskGraph& graph, std::int64_t& work) {
    const std::optional<int> extra = chooser.uniform(step.times.most - step.times.least + 1);
    if (!extra) return false;
    for (int done = 0; done < step.times.least + *extra; ++done) {
        Matcher matcher(grammar, graph, work);
        std::vector<int> fitting;
        std::vector<double> fitting_weights;
        for (const int rewrite : step.rewrites) {
            if (work > max_recipe_work) return false;
            if (matcher.search(rewrite, 1).rooms.empty()) continue;
            fitting.push_back(rewrite);
            fitting_weights.push_back(weights[grammar.rule_of_rewrite(rewrite)]);
        }
        if (fitting.empty()) return done >= step.times.least;
        const std::optional<int> rule = chooser.weighted(fitting_weights);
        if (!rule) return false;
        const Matches& matches = matcher.search(fitting[*rule]);
        const std::optional<int> match = chooser.uniform(matches.size());
        if (!match || !apply_rewrite(grammar, fitting[*rule], matches[*match], weights, chooser, graph))
            return false;
    }
    return true;
}

}  // namespace

Matches find_matches(const Grammar& grammar, int rewrite, const TaskGraph& graph) {
    std::int64_t work = 0;
    return Matcher(grammar, graph, work).search(rewrite);
}

bool apply_rewrite(const Grammar& grammar, int rewrite, std::span<const int> match, const Weights& weights,
                   Chooser& chooser, TaskGraph& graph) {
    const Rewrite& rule = grammar.rewrites[rewrite];
    graph.rules.push_back(grammar.rule_of_rewrite(rewrite));
    std::array<int, max_rewrite_nodes> rooms{};
    std::ranges::copy(match, rooms.begin());
    const int origin = origin_near(graph, match);
    for (std::size_t node = match.size(); node < rule.right.size(); ++node) {
        if (--graph.spare_rooms < 0) return false;
        rooms[node] = static_cast<int>(graph.rooms.size());
        graph.rooms.push_back({safe_family_count, origin});
    }
    for (const Edge& edge : rule.left_edges) {
        std::erase(graph.edges, Edge{rooms[edge.from], rooms[edge.to], edge.kind});
    }
    for (const Edge& edge : rule.right_edges)
        graph.edges.push_back({rooms[edge.from], rooms[edge.to], edge.kind});

    for (std::size_t node = 0; node < rule.right.size(); ++node) {
        if (!rule.right[node]) continue;
        const std::size_t old_edges = graph.edges.size();
        const std::optional<int> last =
            expand_room(grammar, *rule.right[node], rooms[node], weights, chooser, graph);
        if (!last) return false;
        if (*last == rooms[node]) continue;
        for (Edge& edge : std::span(graph.edges).first(old_edges)) {
            if (edge.from == rooms[node]) edge.from = *last;
        }
        if (graph.exit == rooms[node]) graph.exit = *last;
    }
    return true;
}

bool apply_recipe(const Grammar& grammar, const SegmentSpec& spec, const Weights& weights, Chooser& chooser,
                  TaskGraph& graph) {
    if (!spec.recipe) return true;
    std::int64_t work = 0;
    const bool applied = std::ranges::all_of(
        grammar.recipes[*spec.recipe].steps,
        [&](const RecipeStep& step) { return apply_step(grammar, step, weights, chooser, graph, work); });
    chooser.charge(work);
    return applied;
}

}  // namespace crescendo
