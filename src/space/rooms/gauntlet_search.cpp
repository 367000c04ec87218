#include "space/geometry.hpp"
#include "space/rooms/gauntlet.hpp"

namespace crescendo::space {
namespace {

constexpr int population_size = 50;
constexpr int generations = 500;
constexpr double crossover_rate = 0.9;
constexpr double mutation_rate = 0.005;  ///< For each bit.

/// A gene for each slice.
using Genes = std::array<std::uint64_t, gauntlet_slices>;

struct Individual {
    Genes genes;
    float error;
};

/// 6 bits choose a pattern, and 3 how the floor differs from that of the slice before.
class PatternGenome {
public:
    static constexpr int gene_bits = 9;

    PatternGenome() {
        for (int state = 0; state < states; ++state) {
            for (int change = 0; change < changes; ++change) next_[state][change] = after(state, change);
            for (int pattern = 0; pattern < patterns; ++pattern)
                difficulty_[state][pattern] = static_cast<float>(slice_difficulty(slice_on(state, pattern)));
        }
    }

    Slices decode(const Genes& genes) const {
        Slices slices;
        int state = whole_floor;
        for (int i = 0; i < gauntlet_slices; ++i) {
            state = next_[state][genes[i] >> pattern_bits];
            slices[i] = slice_on(state, genes[i] % patterns);
        }
        return slices;
    }

    float error(const Genes& genes, const std::array<float, gauntlet_slices>& targets) const {
        float sum = 0;
        int state = whole_floor;
        for (int i = 0; i < gauntlet_slices; ++i) {
            state = next_[state][genes[i] >> pattern_bits];
            const float miss = difficulty_[state][genes[i] % patterns] - targets[i];
            sum += miss * miss;
        }
        return sum;
    }

private:
    static constexpr int pattern_bits = 6;
    static constexpr int patterns = 1 << pattern_bits;
    // The floor's edges are counted in pairs of cells, since no pit may be thinner.
    static constexpr int pairs = slice_width / 2;
    static constexpr int narrowest = 2;
    static constexpr int most_gaps = 2;
    // A state is the gaps in a row so far, and the last floor's left edge and width.
    static constexpr int states = (most_gaps + 1) * pairs * pairs;
    static constexpr int whole_floor = pairs - 1;

    enum Change { same, rightward, leftward, wider, narrower, full, half, gap, changes };

    static int after(int state, int change) {
        const int gaps = state / (pairs * pairs);
        int left = state / pairs % pairs;
        int width = state % pairs + 1;
        if (change == gap && gaps < most_gaps) return state + pairs * pairs;
        const int was = width;
        if (change == wider) width += 2;
        if (change == narrower) width -= 2;
        if (change == full) width = pairs;
        if (change == half) width /= 2;
        width = std::clamp(width, narrowest, pairs);
        left += (was - width) / 2 + (change == rightward ? 1 : 0) - (change == leftward ? 1 : 0);
        return std::clamp(left, 0, pairs - width) * pairs + width - 1;
    }

    /// A row that would bar the whole floor leaves its middle open.
    static Slice slice_on(int state, std::uint64_t pattern) {
        if (state >= pairs * pairs) return {};
        const int left = state / pairs * 2;
        const int width = (state % pairs + 1) * 2;
        const auto floor = static_cast<std::uint16_t>(((1U << width) - 1) << left);
        const Slice& row = slice_patterns()[pattern];
        const unsigned clear = floor & ~(row.traps | row.columns | row.pickups);
        const unsigned kept = (clear & clear >> 1) != 0 ? floor : floor & ~(3U << (left + width / 2 - 1));
        const auto on_floor = [&](unsigned mask) { return static_cast<std::uint16_t>(mask & kept); };
        return {floor, on_floor(row.traps), on_floor(row.columns), on_floor(row.pickups)};
    }

    std::array<std::array<std::uint8_t, changes>, states> next_{};
    std::array<std::array<float, patterns>, states> difficulty_{};
};

/// 3 bits a cell: 0 is a pit, 1 a pickup, 2 a trap, 3 a column, and the rest plain floor.
class CellGenome {
public:
    static constexpr int gene_bits = 3 * slice_width;

    CellGenome() {
        for (int floor = 0; floor <= slice_width; ++floor) {
            for (int obstacles = 0; obstacles <= floor; ++obstacles) {
                const Slice slice{static_cast<std::uint16_t>((1U << floor) - 1),
                                  static_cast<std::uint16_t>((1U << obstacles) - 1)};
                difficulty_[floor][obstacles] = static_cast<float>(slice_difficulty(slice));
            }
        }
    }

    static Slices decode(const Genes& genes) {
        Slices slices;
        for (int i = 0; i < gauntlet_slices; ++i) {
            for (int across = 0; across < slice_width; ++across) {
                const std::uint64_t cell = genes[i] >> (3 * across) & 7;
                const auto bit = static_cast<std::uint16_t>(1U << across);
                if (cell != 0) slices[i].floor |= bit;
                if (cell == 1) slices[i].pickups |= bit;
                if (cell == 2) slices[i].traps |= bit;
                if (cell == 3) slices[i].columns |= bit;
            }
        }
        return slices;
    }

    float error(const Genes& genes, const std::array<float, gauntlet_slices>& targets) const {
        float sum = 0;
        for (int i = 0; i < gauntlet_slices; ++i) {
            const std::uint64_t gene = genes[i];
            const float miss =
                difficulty_[cells_in(gene | gene >> 1 | gene >> 2)][cells_in(gene >> 1 & ~(gene >> 2))] -
                targets[i];
            sum += miss * miss;
        }
        return sum;
    }

private:
    /// Counts the cells whose lowest bit is set. Without a machine instruction, std::popcount is slower.
    static std::uint64_t cells_in(std::uint64_t bits) {
        constexpr std::uint64_t every_sixth = 0'01'01'01'01'01'01'01'01;
        return ((bits & every_sixth) + (bits >> 3 & every_sixth)) * every_sixth >> 42 & 63;
    }

    std::array<std::array<float, slice_width + 1>, slice_width + 1> difficulty_{};
};

/// A genetic algorithm that pairs the best with the worst, and keeps the best of parents and children. It is
/// known as Vasconcelos' genetic algorithm.
template <typename Genome>
Slices search_slices(const SliceTargets& wanted, Random random) {
    static const Genome genome;
    constexpr int gene_bits = Genome::gene_bits;
    constexpr int bits = gene_bits * gauntlet_slices;
    const auto flip = [](Genes& genes, int bit) {
        genes[bit / gene_bits] ^= std::uint64_t{1} << bit % gene_bits;
    };
    // Each parent's bits form a ring, and two parents exchange the half that begins at a random bit.
    static const std::vector<Genes> half_rings = [&] {
        std::vector<Genes> masks(bits);
        for (int start = 0; start < bits; ++start) {
            for (int bit = start; bit < start + bits / 2; ++bit) flip(masks[start], bit % bits);
        }
        return masks;
    }();
    std::array<float, gauntlet_slices> targets{};
    std::ranges::copy(wanted, targets.begin());

    std::array<Individual, population_size> parents{};
    for (Individual& one : parents) {
        for (std::uint64_t& gene : one.genes) {
            gene = std::uint64_t{random.bits()} << 32;
            gene = (gene | random.bits()) % (std::uint64_t{1} << gene_bits);
        }
        one.error = genome.error(one.genes, targets);
    }
    std::ranges::stable_sort(parents, {}, &Individual::error);
    std::array<Genes, population_size> children{};
    for (int generation = 0; generation < generations; ++generation) {
        for (int a = 0, b = population_size - 1; a < b; ++a, --b) {
            const Genes mask = random.chance(crossover_rate) ? half_rings[random.below(bits)] : Genes{};
            for (int i = 0; i < gauntlet_slices; ++i) {
                const std::uint64_t exchanged = (parents[a].genes[i] ^ parents[b].genes[i]) & mask[i];
                children[a][i] = parents[a].genes[i] ^ exchanged;
                children[b][i] = parents[b].genes[i] ^ exchanged;
            }
        }
        // As many bits mutate as the rate leads one to expect, without a draw for every bit.
        const int flips = static_cast<int>(mutation_rate * bits * population_size + random.unit());
        for (int i = 0; i < flips; ++i) {
            const int bit = random.below(bits * population_size);
            flip(children[bit / bits], bit % bits);
        }
        for (const Genes& child : children) {
            const float error = genome.error(child, targets);
            if (error >= parents.back().error) continue;
            const auto place = std::ranges::upper_bound(parents, error, {}, &Individual::error);
            std::move_backward(place, parents.end() - 1, parents.end());
            *place = {child, error};
        }
    }
    return genome.decode(parents.front().genes);
}

}  // namespace

Slices search_gauntlet(const SliceTargets& targets, GauntletGenome genome, Seed seed) {
    if (genome == GauntletGenome::cells) return search_slices<CellGenome>(targets, Random(seed));
    return search_slices<PatternGenome>(targets, Random(seed));
}

}  // namespace crescendo::space
