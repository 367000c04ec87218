#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>
#include <boost/pending/disjoint_sets.hpp>

#include <numeric>
#include <stdexcept>

#include "space/layout/network.hpp"

namespace crescendo::space {
namespace {

using BoostGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                         boost::property<boost::edge_index_t, int>>;

/// In nodes and edges tested for planarity. Past the first, untested edges count as crossing.
constexpr std::int64_t most_testing = 1'000'000;
constexpr std::int64_t testing_for_retries = 20'000;
constexpr int most_orders = 8;

std::vector<int> indices_below(int count) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

class PlanarGrowth {
public:
    PlanarGrowth(int nodes, const std::vector<Edge>& edges) : nodes_(nodes), edges_(edges) {}

    std::int64_t work() const { return work_; }

    PlanarPart grow(const std::vector<int>& order) {
        part_ = {};
        boost::disjoint_sets_with_storage<> joined_nodes(nodes_);
        std::vector<int> rest;
        for (const int edge : order) {
            const auto a = joined_nodes.find_set(edges_[edge].a);
            const auto b = joined_nodes.find_set(edges_[edge].b);
            (a == b ? rest : part_.tree).push_back(edge);
            if (a != b) joined_nodes.link(a, b);
        }
        if (count_of(part_.tree) != nodes_ - 1) throw std::invalid_argument("a segment must be connected");
        add(rest);
        return part_;
    }

private:
    /// Halving finds the few edges at fault in far fewer tests than one for each edge.
    void add(std::span<const int> batch) {
        if (work_ < most_testing && stays_planar(batch)) {
            part_.closing.insert(part_.closing.end(), batch.begin(), batch.end());
        } else if (batch.size() == 1 || work_ >= most_testing) {
            part_.crossing.insert(part_.crossing.end(), batch.begin(), batch.end());
        } else {
            add(batch.first(batch.size() / 2));
            add(batch.subspan(batch.size() / 2));
        }
    }

    bool stays_planar(std::span<const int> batch) {
        const int cycles = count_of(part_.closing) + count_of(batch);
        if (cycles < 4) return true;  // K3,3 has four independent cycles, and K5 six.
        if (nodes_ - 1 + cycles > 3 * nodes_ - 6) return false;
        work_ += 2 * nodes_ + cycles;
        BoostGraph graph(nodes_);
        for (const auto list :
             {std::span<const int>(part_.tree), std::span<const int>(part_.closing), batch}) {
            for (const int edge : list) boost::add_edge(edges_[edge].a, edges_[edge].b, graph);
        }
        return boost::boyer_myrvold_planarity_test(graph);
    }

    int nodes_;
    const std::vector<Edge>& edges_;
    PlanarPart part_;
    std::int64_t work_ = 0;
};

}  // namespace

PlanarPart planar_part(int nodes, const std::vector<Edge>& edges, int fixed, Seed seed) {
    Random random(seed);
    PlanarGrowth growth(nodes, edges);
    std::vector<int> order = indices_below(count_of(edges));
    PlanarPart best = growth.grow(order);
    for (int i = 1; i < most_orders && best.crossing.size() > 1 && growth.work() < testing_for_retries; ++i) {
        std::span<int> loose = std::span(order).subspan(fixed);
        random.shuffle(loose);
        PlanarPart part = growth.grow(order);
        if (part.crossing.size() < best.crossing.size()) best = std::move(part);
    }
    return best;
}

Embedding embed(const Network& network, const std::vector<Edge>& ties, Seed seed) {
    const int nodes = count_of(network.boxes);
    const std::vector<Edge>& edges = network.edges;
    // The order of the edges decides which of a graph's embeddings is found.
    std::vector<int> order = indices_below(count_of(edges) + count_of(ties));
    Random(seed).shuffle(order);
    BoostGraph graph(nodes);
    for (const int index : order) {
        const Edge& edge = index < count_of(edges) ? edges[index] : ties[index - count_of(edges)];
        boost::add_edge(edge.a, edge.b, index, graph);
    }
    const auto edge_index = boost::get(boost::edge_index, graph);

    Embedding embedding{std::vector<std::vector<int>>(nodes), std::vector<int>(order.size())};
    embedding.blocks = static_cast<int>(boost::biconnected_components(
        graph, boost::make_iterator_property_map(embedding.block_of.begin(), edge_index)));

    std::vector<std::vector<BoostGraph::edge_descriptor>> around(nodes);
    boost::boyer_myrvold_planarity_test(boost::boyer_myrvold_params::graph = graph,
                                        boost::boyer_myrvold_params::embedding = around.data());
    for (int node = 0; node < nodes; ++node) {
        for (const auto& edge : around[node]) {
            if (edge_index[edge] < count_of(edges)) embedding.around[node].push_back(edge_index[edge]);
        }
    }
    embedding.block_of.resize(edges.size());
    return embedding;
}

}  // namespace crescendo::space
