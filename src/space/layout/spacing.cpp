#include "space/layout/spacing.hpp"

#include <climits>
#include <numeric>
#include <span>
#include <stdexcept>

#include "space/geometry.hpp"

namespace crescendo::space {

int SpacingSolver::add(int position) {
    position_.push_back(position);
    supply_.push_back(0);
    return count_of(position_) - 1;
}

void SpacingSolver::keep_apart(int low, int high, int distance) {
    if (position_[high] - position_[low] < distance) throw std::logic_error("the layout has an overlap");
    arcs_.push_back({low, high, distance});
}

void SpacingSolver::pull_together(int low, int high, int weight) {
    supply_[low] += weight;
    supply_[high] -= weight;
}

void SpacingSolver::prefer(int low, int high, int distance, int weight) {
    const int greater = add(std::max(position_[low] + distance, position_[high]));
    keep_apart(low, greater, distance);
    keep_apart(high, greater, 0);
    pull_together(low, greater, weight);
    pull_together(high, greater, weight);
}

/// Dijkstra's search over the arcs' slack, from a position with supply to the nearest with demand.
class SpacingSolver::Search {
public:
    explicit Search(SpacingSolver& spacing)
        : s_(spacing),
          first_(s_.position_.size() + 1),
          ends_(2 * s_.arcs_.size()),
          slack_(s_.position_.size(), INT_MAX),
          via_(s_.position_.size()) {
        for (const Arc& arc : s_.arcs_) {
            ++first_[arc.low];
            ++first_[arc.high];
        }
        std::partial_sum(first_.begin(), first_.end(), first_.begin());
        for (int arc = 0; arc < count_of(s_.arcs_); ++arc) {
            const Arc& both = s_.arcs_[arc];
            ends_[--first_[both.low]] = {arc, both.high, both.distance, true};
            ends_[--first_[both.high]] = {arc, both.low, both.distance, false};
        }
    }

    void send_from(int source) {
        const int sink = find_sink(source);
        const int total = slack_[sink];
        for (const int index : touched_) {
            s_.position_[index] += std::max(0, total - slack_[index]);
            slack_[index] = INT_MAX;
        }
        int amount = std::min(s_.supply_[source], -s_.supply_[sink]);
        walk_back(sink, source,
                  [&](Arc& arc, bool forward) { amount = forward ? amount : std::min(amount, arc.flow); });
        walk_back(sink, source, [&](Arc& arc, bool forward) { arc.flow += forward ? amount : -amount; });
        s_.supply_[source] -= amount;
        s_.supply_[sink] += amount;
    }

private:
    /// An arc as seen from one of its positions, so that a search reads memory in order.
    struct End {
        int arc = 0;
        int other = 0;
        int distance = 0;
        bool forward = false;
    };

    template <typename Visit>
    void walk_back(int index, int source, Visit&& visit) {
        while (index != source) {
            Arc& arc = s_.arcs_[via_[index]];
            visit(arc, arc.high == index);
            index = arc.high == index ? arc.low : arc.high;
        }
    }

    int find_sink(int source) {
        touched_.assign(1, source);
        level_.assign(1, source);
        heap_.clear();
        slack_[source] = 0;
        for (std::size_t next = 0;; ++next) {
            while (next == level_.size()) {
                if (heap_.empty()) throw std::logic_error("the layout's spacing has no least cost");
                std::ranges::pop_heap(heap_, std::greater<>());
                if (heap_.back().first == slack_[heap_.back().second]) level_.push_back(heap_.back().second);
                heap_.pop_back();
            }
            if (s_.supply_[level_[next]] < 0) return level_[next];
            relax(level_[next]);
        }
    }

    void relax(int index) {
        const int here = s_.position_[index];
        const int slack = slack_[index];
        for (const End& end : std::span(ends_.data() + first_[index], ends_.data() + first_[index + 1])) {
            // An arc that carries flow has no slack.
            const int other = end.other;
            const int own = end.forward ? s_.position_[other] - here - end.distance : 0;
            if (slack + own >= slack_[other] || (!end.forward && s_.arcs_[end.arc].flow == 0)) continue;
            if (slack_[other] == INT_MAX) touched_.push_back(other);
            slack_[other] = slack + own;
            via_[other] = end.arc;
            if (own == 0) {
                level_.push_back(other);
            } else {
                heap_.emplace_back(slack_[other], other);
                std::ranges::push_heap(heap_, std::greater<>());
            }
        }
    }

    SpacingSolver& s_;
    std::vector<int> first_;  ///< Where each position's arcs begin in `ends_`.
    std::vector<End> ends_;
    std::vector<int> slack_;
    std::vector<int> via_;
    std::vector<int> touched_;
    std::vector<int> level_;  ///< Settled, in order. Most arcs have no slack and skip the heap.
    std::vector<std::pair<int, int>> heap_;
};

void SpacingSolver::solve() {
    Search search(*this);
    for (int index = 0; index < count_of(position_); ++index) {
        while (supply_[index] > 0) search.send_from(index);
    }
}

}  // namespace crescendo::space
