#include "space/sketch.hpp"

#include <climits>
#include <queue>
#include <tuple>

#include "space/draft.hpp"

namespace crescendo::space {
namespace {

constexpr int usual_attempts = 12;
constexpr int attempts_with_misfits = 48;
constexpr int attempts_per_embedding = 4;
// Work is counted in lattice cells touched, so that a seed gives the same layout on any machine.
constexpr long work_for_retries = 3'000'000;
constexpr long most_work = 150'000'000;

/// Draws the cycles of blocks face by face, always the face that lacks the fewest edges.
class FaceCloser {
public:
    explicit FaceCloser(Draft& draft) : draft_(draft) {
        for (const auto& face : draft.tree.faces) lacking_.push_back(count_of(face));
    }

    /// The block's first edge is drawn already.
    void close_faces(const Block& block) {
        note_drawn(block.first.edge);
        while (!queue_.empty() && draft_.work() < most_work) {
            const int face = std::get<2>(queue_.top());
            queue_.pop();
            if (face == block.outer_face || lacking_[face] == 0) continue;
            const std::vector<Dart> ear = next_ear(draft_.tree.faces[face]);
            draw_ear(draft_, ear);
            for (const Dart dart : ear) note_drawn(dart.edge);
        }
    }

private:
    void note_drawn(int edge) {
        for (const int face : draft_.tree.face_of[edge]) queue_.emplace(--lacking_[face], ++clock_, face);
    }

    std::vector<Dart> next_ear(const std::vector<Dart>& face) const {
        auto at = static_cast<std::size_t>(
            std::ranges::find_if(
                face, [&](Dart dart) { return draft_.is_placed(dart.from) && !draft_.is_drawn(dart.edge); }) -
            face.begin());
        std::vector<Dart> ear{face[at]};
        while (!draft_.is_placed(draft_.target(ear.back()))) ear.push_back(face[++at % face.size()]);
        return ear;
    }

    using Entry = std::tuple<int, int, int>;

    Draft& draft_;
    std::vector<int> lacking_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
    int clock_ = 0;
};

/// Depth first and light branches first, so that the heaviest grows on into open country.
bool draw_all(Draft& draft) {
    const BlockTree& tree = draft.tree;
    FaceCloser closer(draft);
    draft.lattice.put_box(tree.root, {0, 0, 1, 1});
    std::vector<int> stack{tree.root};
    while (!stack.empty()) {
        const int box = stack.back();
        stack.pop_back();
        const auto first_new = static_cast<std::ptrdiff_t>(stack.size());
        for (const int index : tree.hanging[box]) {
            const Block& block = tree.blocks[index];
            draw_branch(draft, block.first);
            if (block.outer_face >= 0) closer.close_faces(block);
            if (draft.work() >= most_work) return false;
            stack.insert(stack.end(), block.boxes.begin(), block.boxes.end());
        }
        std::stable_sort(stack.begin() + first_new, stack.end(),
                         [&](int a, int b) { return tree.weight[a] > tree.weight[b]; });
    }
    return true;
}

/// Foretells the corridors' length and the map's size.
long sprawl(const Draft& draft) {
    const Lattice& lattice = draft.lattice;
    long cost = 0;
    for (int edge = 0; edge < count_of(draft.network.edges); ++edge) {
        const auto& corners = lattice.corners(edge);
        for (std::size_t i = 1; i < corners.size(); ++i)
            cost += 4 * steps_between(corners[i - 1], corners[i]) + 6;
    }
    for (int box = 0; box < count_of(draft.network.boxes); ++box)
        cost += 4 * (lattice.box(box).w + lattice.box(box).h);
    for (const int box : draft.misfits) cost += draft.network.boxes[box].drawn ? 100'000 : 100;
    return cost + 3 * (lattice.extent().w + lattice.extent().h) +
           std::max(lattice.extent().w, lattice.extent().h);
}

}  // namespace

std::optional<Sketch> sketch_network(const Network& network, Seed seed) {
    const int boxes = count_of(network.boxes);
    const bool has_choice_of_faces = count_of(network.edges) > boxes;
    std::optional<Sketch> best;
    long least = LONG_MAX;
    long work = 0;
    BlockTree tree;
    for (int attempt = 0; work < work_for_retries; ++attempt) {
        if (attempt >= (best && best->misfits.empty() ? usual_attempts : attempts_with_misfits)) break;
        const Seed own = seed.stream(attempt);
        if (attempt == 0 || (has_choice_of_faces && attempt % attempts_per_embedding == 0)) {
            tree = block_tree(network, embed(boxes, network.edges, own.stream("embedding")));
        }
        Draft draft(network, tree, own);
        if (!draw_all(draft)) break;
        work += draft.work();
        if (const long cost = sprawl(draft); cost < least) {
            least = cost;
            best = Sketch{std::move(draft.lattice), std::move(draft.misfits)};
        }
    }
    return best;
}

}  // namespace crescendo::space
