#include <algorithm>
#include <numeric>

#include "search/methods.hpp"

namespace crescendo::searching {
namespace {

struct Individual {
    Draft draft;
    Score score;
    /// The word of the specification whose samples have the largest summed score.
    int worst_segment = 0;
    int worst_word = 0;
};

class Evolution {
public:
    explicit Evolution(SearchContext& context) : context_(context) {
        int words = 0;
        for (const SegmentSpec& spec : context.problem.specs) {
            first_words_.push_back(words);
            words += static_cast<int>(spec.phrase.size());
        }
        blame_.resize(words);
    }

    Draft run() {
        constexpr int size = 200;
        constexpr int mutations = size * 9 / 10;
        constexpr int newcomers = size / 10;
        std::vector<Individual> population(size);
        population[0].draft = context_.drafter.first_draft(context_.random);
        assess(population[0]);
        for (int i = 1; i < size; ++i) renew(population[i]);
        int best = static_cast<int>(std::ranges::min_element(population, {}, &Individual::score) -
                                    population.begin());

        std::vector<int> ranking(size);
        std::iota(ranking.begin(), ranking.end(), 0);
        const auto is_worse = [&](int a, int b) {
            return std::tuple(a != best, population[a].score, a) >
                   std::tuple(b != best, population[b].score, b);
        };
        Individual copy;
        for (Stopper stopper(context_.settings, 1000); stopper.goes_on(population[best].score);) {
            for (int i = 0; i < mutations; ++i) {
                const int drawn = context_.random.below(size);
                if (drawn == best) {
                    copy = population[best];
                    mutate(copy);
                    if (copy.score < population[best].score) std::swap(copy, population[best]);
                    std::swap(copy, population[*std::ranges::min_element(ranking, is_worse)]);
                } else {
                    mutate(population[drawn]);
                    if (population[drawn].score < population[best].score) best = drawn;
                }
            }
            std::partial_sort(ranking.begin(), ranking.begin() + newcomers, ranking.end(), is_worse);
            for (int i = 0; i < newcomers; ++i) {
                renew(population[ranking[i]]);
                if (population[ranking[i]].score < population[best].score) best = ranking[i];
            }
        }
        return population[best].draft;
    }

private:
    void renew(Individual& individual) {
        context_.drafter.redraw(individual.draft, context_.random);
        assess(individual);
    }

    void mutate(Individual& individual) {
        context_.drafter.redraw_word(individual.draft, individual.worst_segment, individual.worst_word,
                                     context_.random);
        assess(individual);
    }

    /// A sample belongs to the nearest room, and so to the word that this came from.
    void assess(Individual& individual) {
        individual.score = context_.judge.score(individual.draft);
        const Walk& walk = context_.judge.last_walk();
        const Samples& scores = context_.judge.last_scores();
        std::ranges::fill(blame_, 0);
        double worst = -1;
        int sample = 0;
        for (int i = 0; i < walk.size(); ++i) {
            const double border = i + 1 == walk.size() ? 2 : (walk.place(i) + walk.place(i + 1)) / 2;
            const int end = std::min(sample_steps, static_cast<int>(border * sample_steps)) + 1;
            const Walk::Stop stop = walk.stops[i];
            const int word = individual.draft[stop.part].tasks[stop.task].word;
            double& blame = blame_[first_words_[stop.part] + word];
            blame += std::accumulate(scores.begin() + sample, scores.begin() + end, 0.0);
            sample = end;
            if (blame <= worst) continue;
            worst = blame;
            individual.worst_segment = stop.part;
            individual.worst_word = word;
        }
    }

    SearchContext& context_;
    std::vector<int> first_words_;
    std::vector<double> blame_;
};

}  // namespace

Draft evolve(SearchContext& context) {
    return Evolution(context).run();
}

}  // namespace crescendo::searching
