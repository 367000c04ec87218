#include "space/layout/blocks.hpp"

#include <algorithm>
#include <utility>

namespace crescendo::space {
namespace {

class BlockFinder {
public:
    BlockFinder(const Network& network, const Embedding& embedding)
        : network_(network),
          embedding_(embedding),
          edges_of_(embedding.blocks),
          after_(network.edges.size()) {
        tree_.face_of.assign(network.edges.size(), {-1, -1});
        tree_.before.resize(network.edges.size());
        for (int edge = 0; edge < count_of(network.edges); ++edge) edges_of_[block_of(edge)].push_back(edge);
    }

    BlockTree find(std::optional<int> root) && {
        for (int box = 0; box < count_of(network_.boxes); ++box) order_edges_at(box);
        for (int edge = 0; edge < count_of(network_.edges); ++edge) {
            if (edges_of_[block_of(edge)].size() == 1) continue;
            trace_face({edge, network_.edges[edge].a});
            trace_face({edge, network_.edges[edge].b});
        }
        hang_from(root ? *root : best_root());
        for (int box = 0; box < count_of(network_.boxes); ++box) choose_outer_faces(box);
        for (const int block : embedding_.block_of) tree_.branch_weight.push_back(tree_.blocks[block].weight);
        return std::move(tree_);
    }

private:
    int block_of(int edge) const { return embedding_.block_of[edge]; }
    int& face_of(Dart dart) { return tree_.face_of[dart.edge][end_of(network_, dart)]; }

    void order_edges_at(int box) {
        std::vector<int> edges = embedding_.around[box];
        std::ranges::stable_sort(edges, {}, [&](int edge) { return block_of(edge); });
        for (int i = 0, first = 0; i < count_of(edges); ++i) {
            const bool last = i + 1 == count_of(edges) || block_of(edges[i + 1]) != block_of(edges[i]);
            const int next = edges[last ? first : i + 1];
            after_[edges[i]][end_of(network_, {edges[i], box})] = next;
            tree_.before[next][end_of(network_, {next, box})] = edges[i];
            if (last) first = i + 1;
        }
    }

    void trace_face(Dart dart) {
        if (face_of(dart) >= 0) return;
        std::vector<Dart> face;
        while (face_of(dart) < 0) {
            face_of(dart) = count_of(tree_.faces);
            face.push_back(dart);
            const int box = network_.edges[dart.edge].other(dart.from);
            dart = {after_[dart.edge][end_of(network_, {dart.edge, box})], box};
        }
        tree_.faces.push_back(std::move(face));
    }

    /// Counts what hangs on its boxes too, which is best left outside.
    int size_of(int face) const {
        int size = 0;
        for (const Dart dart : tree_.faces[face]) {
            const int block = block_of(dart.edge);
            const bool is_below = home_[dart.from] == block;
            size += 2 + (is_below ? tree_.weight[dart.from]
                                  : tree_.weight[tree_.root] - tree_.blocks[block].weight);
        }
        return size;
    }

    /// A box on the largest face of the largest block.
    int best_root() {
        if (tree_.faces.empty()) return 0;
        hang_from(0);
        std::pair<int, int> best;
        int root = 0;
        for (int face = 0; face < count_of(tree_.faces); ++face) {
            const Dart dart = tree_.faces[face].front();
            const std::pair size{count_of(edges_of_[block_of(dart.edge)]), size_of(face)};
            if (size <= best) continue;
            best = size;
            root = dart.from;
        }
        return root;
    }

    void choose_outer_faces(int box) {
        for (const int edge : embedding_.around[box]) {
            if (block_of(edge) == home_[box]) continue;
            Block& block = tree_.blocks[block_of(edge)];
            const int face = face_of({edge, box});
            if (block.outer_face >= 0 && size_of(face) <= size_of(block.outer_face)) continue;
            block.first = {edge, box};
            block.outer_face = face;
        }
    }

    void hang_from(int root) {
        tree_.root = root;
        tree_.blocks.assign(embedding_.blocks, {});
        tree_.hanging.assign(network_.boxes.size(), {});
        tree_.weight.assign(network_.boxes.size(), 1);
        home_.assign(network_.boxes.size(), -1);
        std::vector<int> order{root};  // Each box comes after the one that its block hangs on.
        for (std::size_t next = 0; next < order.size(); ++next) {
            const int box = order[next];
            for (const int edge : embedding_.around[box]) {
                const int index = block_of(edge);
                Block& block = tree_.blocks[index];
                if (!block.boxes.empty()) continue;
                tree_.hanging[box].push_back(index);
                for (const int member : edges_of_[index]) {
                    for (const int end : {network_.edges[member].a, network_.edges[member].b}) {
                        if (end != box && std::exchange(home_[end], index) != index)
                            block.boxes.push_back(end);
                    }
                }
                order.insert(order.end(), block.boxes.begin(), block.boxes.end());
            }
        }
        weigh(order);
    }

    void weigh(const std::vector<int>& order) {
        for (auto box = order.rbegin(); box != order.rend(); ++box) {
            for (const int index : tree_.hanging[*box]) {
                Block& block = tree_.blocks[index];
                for (const int member : block.boxes) block.weight += tree_.weight[member];
                tree_.weight[*box] += block.weight;
            }
            std::ranges::stable_sort(tree_.hanging[*box], {}, [&](int index) {
                return std::pair(edges_of_[index].size() == 1, -tree_.blocks[index].weight);
            });
        }
    }

    const Network& network_;
    const Embedding& embedding_;
    std::vector<std::vector<int>> edges_of_;
    std::vector<std::array<int, 2>> after_;
    std::vector<int> home_;  ///< The block by which each box hangs.
    BlockTree tree_;
};

}  // namespace

BlockTree block_tree(const Network& network, const Embedding& embedding, std::optional<int> root) {
    return BlockFinder(network, embedding).find(root);
}

}  // namespace crescendo::space
