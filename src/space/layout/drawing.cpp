#include <climits>
#include <queue>
#include <tuple>

#include "space/layout/draft.hpp"
#include "space/layout/ground_plan.hpp"

namespace crescendo::space {
namespace {

constexpr int boxes_per_stage = 16;
constexpr int usual_attempts = 12;
constexpr int attempts_for_a_large_tree = 4;
constexpr int attempts_with_misfits = 48;
constexpr int most_embeddings = 6;
// Work is counted in lattice cells touched, so that a seed gives the same layout on any machine.
constexpr std::int64_t work_for_retries = 20'000;  ///< For each box of a stage.
constexpr std::int64_t work_to_copy_a_box = 16;
constexpr std::int64_t most_work = 150'000'000;

/// The darts of a face from a placed box to the next, where it is not drawn yet.
std::vector<Dart> next_ear(const Draft& draft, const std::vector<Dart>& face) {
    std::size_t at = 0;
    while (!draft.is_placed(face[at].from) || draft.is_drawn(face[at].edge)) ++at;
    std::vector<Dart> ear{face[at]};
    while (!draft.is_placed(draft.target(ear.back()))) ear.push_back(face[++at % face.size()]);
    return ear;
}

/// Draws the cycles of a block whose first edge is drawn, always the face that lacks the fewest edges.
/// `lacking` has that number for each face.
void close_faces(Draft& draft, const Block& block, std::vector<int>& lacking) {
    const BlockTree& tree = *draft.tree;
    using Entry = std::tuple<int, int, int>;  // The edges that it lacks, when it was queued, and the face.
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    int clock = 0;
    const auto note_drawn = [&](int edge) {
        for (const int face : tree.face_of[edge]) queue.emplace(--lacking[face], ++clock, face);
    };
    note_drawn(block.first.edge);
    while (!queue.empty() && draft.work() < most_work) {
        const int face = std::get<2>(queue.top());
        queue.pop();
        if (face == block.outer_face || lacking[face] == 0) continue;
        const std::vector<Dart> ear = next_ear(draft, tree.faces[face]);
        draw_ear(draft, ear);
        for (const Dart dart : ear) note_drawn(dart.edge);
    }
    for (const Dart dart : tree.faces[block.outer_face]) {
        if (draft.outside[dart.from]) continue;
        draft.outside[dart.from] = {tree.before[dart.edge][end_of(*draft.network, dart)], dart.edge};
    }
}

/// For each block, the two boxes that most hangs on, where these could share its outer face.
std::vector<Edge> ties_for(const Network& network, const Embedding& embedding, const BlockTree& tree,
                           Seed seed) {
    std::vector<Edge> edges = network.edges;
    for (const Block& block : tree.blocks) {
        if (block.boxes.size() < 3) continue;
        std::vector<int> boxes = block.boxes;
        std::ranges::stable_sort(boxes, std::greater(), [&](int box) { return tree.weight[box]; });
        const bool is_free =
            block.first.from == tree.root && tree.weight[boxes[1]] > tree.weight[tree.root] - block.weight;
        const Edge tie{boxes[0], is_free ? boxes[1] : block.first.from};
        const auto is_tie = [&](int edge) { return network.edges[edge].other(tie.a) == tie.b; };
        if (tree.weight[tie.a] > 1 && std::ranges::none_of(embedding.around[tie.a], is_tie))
            edges.push_back(tie);
    }
    std::vector<Edge> ties;
    if (edges.size() == network.edges.size()) return ties;
    const int fixed = count_of(network.edges);
    for (const int edge : planar_part(count_of(network.boxes), edges, fixed, seed.stream("ties")).closing) {
        if (edge >= fixed) ties.push_back(edges[edge]);
    }
    return ties;
}

/// In a small network depth first and light branches first, so that the heaviest grows on into open
/// country. In a large one these would wall it in, so there the heaviest goes first.
int take_next_box(Draft& draft) {
    auto next = draft.waiting.end() - 1;
    if (draft.network->large) {
        next = std::ranges::max_element(draft.waiting, {}, [&](int box) { return draft.tree->weight[box]; });
    }
    const int box = *next;
    draft.waiting.erase(next);
    return box;
}

/// Draws some more boxes and returns how many.
int draw_stage(Draft& draft) {
    const BlockTree& tree = *draft.tree;
    std::vector<int> lacking;
    for (const auto& face : tree.faces) lacking.push_back(count_of(face));
    std::vector<int>& waiting = draft.waiting;
    const int enough = draft.network->large ? 2 * boxes_per_stage : boxes_per_stage;
    int placed = 0;
    while (!waiting.empty() && placed < enough) {
        const int box = take_next_box(draft);
        const auto first_new = static_cast<std::ptrdiff_t>(waiting.size());
        for (const int index : tree.hanging[box]) {
            const Block& block = tree.blocks[index];
            draw_branch(draft, block.first);
            if (block.outer_face >= 0) close_faces(draft, block, lacking);
            if (draft.work() >= most_work) return placed;
            placed += count_of(block.boxes);
            std::ranges::copy_if(block.boxes, std::back_inserter(waiting),
                                 [&](int next) { return tree.weight[next] > 1; });
        }
        std::ranges::sort(waiting.begin() + first_new, waiting.end(), {},
                          [&](int next) { return std::pair(-tree.weight[next], next); });
    }
    return placed;
}

/// The best of some attempts at the next stage, each by one of the trees.
std::optional<Draft> best_stage(const Draft& before, const std::vector<BlockTree>& trees, Seed seed) {
    std::optional<Draft> best;
    Draft draft = before;
    std::int64_t least = INT64_MAX;
    std::int64_t work_left = 0;
    // Each attempt copies and rates the whole drawing, and without cycles attempts differ little.
    const bool plain = before.network->large && before.network->edges.size() < before.network->boxes.size();
    const int attempts = plain ? attempts_for_a_large_tree : usual_attempts;
    for (int attempt = 0; attempt < attempts_with_misfits && work_left >= 0; ++attempt) {
        if (attempt >= attempts && best->misfits.size() == before.misfits.size()) break;
        draft = before;
        draft.tree = &trees[attempt % trees.size()];
        draft.random = Random(seed.stream(attempt));
        if (!draft.is_placed(draft.tree->root)) {
            draft.lattice.put_box(draft.tree->root, {0, 0, 1, 1});
            draft.waiting = {draft.tree->root};
        }
        const int placed = draw_stage(draft);
        if (draft.work() >= most_work) break;
        if (attempt == 0) work_left = work_for_retries * std::clamp(placed, boxes_per_stage, 150);
        work_left -= draft.work() - before.work() + work_to_copy_a_box * count_of(draft.pending);
        if (const std::int64_t cost = sprawl(draft); cost < least) {
            least = cost;
            best = draft;
        }
    }
    return best;
}

}  // namespace

std::optional<Drawing> draw_network(Network network, Seed seed) {
    std::vector<Embedding> embeddings{embed(network, {}, seed.stream("embedding"))};
    std::vector<BlockTree> trees{block_tree(network, embeddings.front())};
    // Only two cycles or more give a choice of faces.
    if (network.edges.size() > network.boxes.size()) {
        const std::vector<Edge> ties = ties_for(network, embeddings.front(), trees.front(), seed);
        for (int i = 1; i < most_embeddings; ++i) {
            embeddings.push_back(embed(network, ties, seed.stream("embedding").stream(i)));
            trees.push_back(block_tree(network, embeddings.back()));
        }
    }
    std::optional<Draft> draft = best_stage(Draft(network), trees, seed.stream(0));
    for (int stage = 1; draft && !draft->waiting.empty(); ++stage) {
        // With one root, trees differ only within blocks, so each stage may take another.
        const int root = draft->tree->root;
        for (std::size_t i = 0; i < trees.size(); ++i) {
            if (trees[i].root != root) trees[i] = block_tree(network, embeddings[i], root);
        }
        draft = best_stage(*draft, trees, seed.stream(stage));
    }
    if (!draft) return std::nullopt;
    return Drawing{std::move(network), std::move(draft->lattice), std::move(draft->misfits)};
}

}  // namespace crescendo::space
