#include <algorithm>
#include <numeric>
#include <tuple>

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

/// A sample belongs to the nearest room, and so to the word that this came from.
Individual individual_of(Judge& judge, Draft draft) {
    Individual individual{.score = judge.score(draft)};
    const Walk& walk = judge.last_walk();
    const Samples& scores = judge.last_scores();
    std::vector<double> blames;  // For each word of the segment that the walk is in.
    double worst = -1;
    int sample = 0;
    for (int i = 0; i < walk.size(); ++i) {
        const double border = i + 1 == walk.size() ? 2 : (walk.place(i) + walk.place(i + 1)) / 2;
        const int end = std::min(sample_steps, static_cast<int>(border * sample_steps)) + 1;
        const Walk::Stop stop = walk.stops[i];
        if (i == 0 || stop.part != walk.stops[i - 1].part)
            blames.assign(draft[stop.part].word_starts.size(), 0);
        const int word = stop.in(draft).word;
        blames[word] += std::accumulate(scores.begin() + sample, scores.begin() + end, 0.0);
        sample = end;
        if (blames[word] <= worst) continue;
        worst = blames[word];
        individual.worst_segment = stop.part;
        individual.worst_word = word;
    }
    individual.draft = std::move(draft);
    return individual;
}

Individual mutated(SearchContext& context, Individual individual) {
    context.drafter.redraw_word(individual.draft, individual.worst_segment, individual.worst_word);
    return individual_of(context.judge, std::move(individual.draft));
}

}  // namespace

Draft evolve(SearchContext& context) {
    constexpr int size = 200;
    constexpr int mutations = size * 9 / 10;
    constexpr int newcomers = size / 10;
    std::vector<Individual> population(size);
    int best = 0;
    const auto put = [&](int place, Individual individual) {
        population[place] = std::move(individual);
        if (population[place].score < population[best].score) best = place;
    };
    put(0, individual_of(context.judge, context.drafter.first_draft()));
    for (int i = 1; i < size; ++i) put(i, individual_of(context.judge, context.drafter.draw()));

    std::vector<int> ranking(size);
    std::iota(ranking.begin(), ranking.end(), 0);
    const auto is_worse = [&](int a, int b) {
        return std::tuple(a != best, population[a].score, a) > std::tuple(b != best, population[b].score, b);
    };
    for (Stopper stopper(context.settings, 1000); stopper.goes_on(population[best].score);) {
        for (int i = 0; i < mutations; ++i) {
            const int drawn = context.random.below(size);
            if (drawn != best) {
                put(drawn, mutated(context, std::move(population[drawn])));
                continue;
            }
            // The best is copied first, and the worse of the two replaces the worst of all.
            Individual copy = mutated(context, population[best]);
            if (copy.score < population[best].score) std::swap(copy, population[best]);
            population[*std::ranges::min_element(ranking, is_worse)] = std::move(copy);
        }
        std::partial_sort(ranking.begin(), ranking.begin() + newcomers, ranking.end(), is_worse);
        for (int i = 0; i < newcomers; ++i)
            put(ranking[i], individual_of(context.judge, context.drafter.draw()));
    }
    return population[best].draft;
}

}  // namespace crescendo::searching
