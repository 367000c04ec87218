#include "space/layout/spacing.hpp"

#include <stdexcept>
#include <utility>

#include "space/geometry.hpp"

namespace crescendo::space {

int SpacingSolver::add(int position) {
    nodes_.push_back({position});
    return count_of(nodes_) - 1;
}

void SpacingSolver::keep_apart(int low, int high, int distance) {
    if ((*this)[high] - (*this)[low] < distance) throw std::logic_error("the layout has an overlap");
    arcs_.push_back({high, distance, INT_MAX, std::exchange(nodes_[low].first_arc, count_of(arcs_))});
    arcs_.push_back({low, -distance, 0, std::exchange(nodes_[high].first_arc, count_of(arcs_))});
}

void SpacingSolver::pull_together(int low, int high, int weight) {
    nodes_[low].supply += weight;
    nodes_[high].supply -= weight;
}

void SpacingSolver::prefer(int low, int high, int distance, int weight) {
    const int greater = add(std::max((*this)[low] + distance, (*this)[high]));
    keep_apart(low, greater, distance);
    keep_apart(high, greater, 0);
    pull_together(low, greater, weight);
    pull_together(high, greater, weight);
}

/// Dijkstra's search over the arcs' slack, from a node with supply to the nearest with demand.
int SpacingSolver::find_sink(int source) {
    touched_ = settled_ = {source};
    heap_.clear();
    nodes_[source].slack = 0;
    for (std::size_t next = 0;; ++next) {
        while (next == settled_.size()) {
            if (heap_.empty()) throw std::logic_error("the layout's spacing has no least cost");
            std::ranges::pop_heap(heap_, std::greater<>());
            const auto [slack, index] = heap_.back();
            heap_.pop_back();
            if (slack == nodes_[index].slack) settled_.push_back(index);
        }
        const Node from = nodes_[settled_[next]];
        if (from.supply < 0) return settled_[next];
        for (int index = from.first_arc; index >= 0; index = arcs_[index].next) {
            const Arc& arc = arcs_[index];
            Node& to = nodes_[arc.to];
            const int slack = from.slack + to.position - from.position - arc.distance;
            if (arc.capacity == 0 || slack >= to.slack) continue;
            if (to.slack == INT_MAX) touched_.push_back(arc.to);
            to.slack = slack;
            to.via = index;
            if (slack == from.slack) {
                settled_.push_back(arc.to);
            } else {
                heap_.emplace_back(slack, arc.to);
                std::ranges::push_heap(heap_, std::greater<>());
            }
        }
    }
}

void SpacingSolver::solve() {
    const auto before = [&](int index) { return arcs_[nodes_[index].via ^ 1].to; };
    for (int source = 0; source < count_of(nodes_); ++source) {
        while (nodes_[source].supply > 0) {
            const int sink = find_sink(source);
            const int total = nodes_[sink].slack;
            for (const int index : touched_) {
                nodes_[index].position += std::max(0, total - nodes_[index].slack);
                nodes_[index].slack = INT_MAX;
            }
            int flow = std::min(nodes_[source].supply, -nodes_[sink].supply);
            for (int at = sink; at != source; at = before(at))
                flow = std::min(flow, arcs_[nodes_[at].via].capacity);
            for (int at = sink; at != source; at = before(at)) {
                arcs_[nodes_[at].via].capacity -= flow;
                arcs_[nodes_[at].via ^ 1].capacity += flow;
            }
            nodes_[source].supply -= flow;
            nodes_[sink].supply += flow;
        }
    }
}

}  // namespace crescendo::space
