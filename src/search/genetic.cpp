#include <algorithm>

#include "search/methods.hpp"

namespace crescendo::searching {
namespace {

constexpr int pattern_bits = 6;
constexpr int difficulty_bits = 7;

struct Chromosome {
    std::vector<std::uint8_t> bits;
    Score score;
};

/// The i-th best crosses with the i-th worst, after Vasconcelos. Each segment has bits that pick one of 64
/// structures drawn from the grammar, then bits for each room's difficulty.
class GeneticSearch {
public:
    explicit GeneticSearch(SearchContext& context) : context_(context), patterns_(1 << pattern_bits) {
        patterns_[0] = context.drafter.first_draft();
        for (std::size_t i = 1; i < patterns_.size(); ++i) patterns_[i] = context.drafter.draw();
        draft_.resize(patterns_[0].size());
        for (std::size_t segment = 0; segment < draft_.size(); ++segment) {
            int most = 0;
            for (const Draft& pattern : patterns_) most = std::max(most, pattern[segment].size());
            genes_.push_back({length_, most});
            length_ += pattern_bits + difficulty_bits * most;
        }
    }

    Draft run() {
        constexpr int size = 50;
        std::vector<Chromosome> population(2 * size);
        for (int i = 0; i < size; ++i) population[i] = founder(i);
        std::stable_sort(population.begin(), population.begin() + size,
                         [](const Chromosome& a, const Chromosome& b) { return a.score < b.score; });
        for (Stopper stopper(context_.settings, 500); stopper.goes_on(population.front().score);) {
            const std::span children = std::span(population).subspan(size);
            std::copy_n(population.begin(), size, children.begin());
            for (int i = 0; i < size / 2; ++i) {
                if (context_.random.chance(0.9)) cross(children[i], children[size - 1 - i]);
            }
            for (Chromosome& child : children) {
                for (std::uint8_t& bit : child.bits) bit ^= int{context_.random.chance(0.005)};
                child.score = context_.judge.score(decode(child));
            }
            std::ranges::stable_sort(population, {}, &Chromosome::score);
        }
        return decode(population.front(), true);
    }

private:
    struct SegmentGenes {
        int first_bit = 0;
        int rooms = 0;
    };

    /// Its structures were drawn together, so they have the length between them.
    Chromosome founder(int pattern) {
        Chromosome chromosome = {std::vector<std::uint8_t>(length_), {}};
        for (std::uint8_t& bit : chromosome.bits) bit = context_.random.below(2);
        for (const SegmentGenes genes : genes_) {
            for (int bit = 0; bit < pattern_bits; ++bit)
                chromosome.bits[genes.first_bit + bit] = pattern >> bit & 1;
        }
        chromosome.score = context_.judge.score(decode(chromosome));
        return chromosome;
    }

    /// The two are rings, and exchange a half.
    void cross(Chromosome& a, Chromosome& b) {
        const int start = context_.random.below(length_);
        for (int i = start; i < start + length_ / 2; ++i) {
            const int bit = i < length_ ? i : i - length_;
            std::swap(a.bits[bit], b.bits[bit]);
        }
    }

    /// Scoring needs only the tasks.
    const Draft& decode(const Chromosome& chromosome, bool with_choices = false) {
        const auto number = [&](int first, int count) {
            int value = 0;
            for (int bit = 0; bit < count; ++bit) value |= chromosome.bits[first + bit] << bit;
            return value;
        };
        for (std::size_t segment = 0; segment < draft_.size(); ++segment) {
            const SegmentGenes genes = genes_[segment];
            const Part& pattern = patterns_[number(genes.first_bit, pattern_bits)][segment];
            Part& part = draft_[segment];
            if (with_choices) part = pattern;
            part.tasks = pattern.tasks;
            for (int i = 0; i < part.size(); ++i) {
                // A shorter structure reads genes from all along the row, so the curve keeps its shape.
                const int gene = (2 * i + 1) * genes.rooms / (2 * part.size());
                const int value =
                    number(genes.first_bit + pattern_bits + difficulty_bits * gene, difficulty_bits);
                part.tasks[i].level = nearest_level(context_.judge.levels(part.tasks[i].family),
                                                    value / ((1 << difficulty_bits) - 1.0));
            }
        }
        return draft_;
    }

    SearchContext& context_;
    std::vector<Draft> patterns_;
    std::vector<SegmentGenes> genes_;
    int length_ = 0;
    Draft draft_;
};

}  // namespace

Draft genetic(SearchContext& context) {
    return GeneticSearch(context).run();
}

}  // namespace crescendo::searching
