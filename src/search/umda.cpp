#include <algorithm>
#include <cmath>

#include "search/methods.hpp"

namespace crescendo::searching {
namespace {

constexpr int umda_population = 100;
constexpr int umda_elite = 40;

struct Specimen {
    Draft draft;
    Score cost;  ///< Its `error` is the objective, which mixes in the fit to the player.
    Samples curve;
};

/// The model's variables are each segment's structure and each room's difficulty. One is drawn from its
/// frequency among the elite by taking it from any one of them.
class Umda {
public:
    explicit Umda(SearchContext& context)
        : context_(context), factors_(context.weights.size(), 1), population_(umda_population) {}

    Draft run() {
        for (int i = 0; i < umda_population; ++i)
            population_[i] = assess(i == 0 ? context_.drafter.first_draft() : context_.drafter.draw());
        std::ranges::stable_sort(population_, {}, &Specimen::cost);
        for (Stopper stopper(context_.settings, 299); stopper.goes_on(population_.front().cost);) {
            Drafter drafter(context_.judge, nudged_weights(), context_.random);
            for (int i = umda_elite; i < umda_population; ++i) {
                Draft draft = draw_structure(drafter);
                draw_difficulties(draft);
                population_[i] = assess(std::move(draft));
            }
            std::ranges::stable_sort(population_, {}, &Specimen::cost);
        }
        return population_.front().draft;
    }

private:
    const Specimen& any_elite() { return population_[context_.random.below(umda_elite)]; }

    Specimen assess(Draft draft) {
        const double fit = player_fit_of(context_, draft);
        const double share = context_.settings.metrics_share;
        Score cost = context_.judge.score(draft);
        cost.error = (1 - share) * cost.error + share * (1 - fit);
        return {std::move(draft), cost, context_.judge.last_curve()};
    }

    /// A rule gains weight if the elite use it more than the others do, and loses if less.
    Weights nudged_weights() {
        std::vector<std::int64_t> lead(factors_.size());
        for (int i = 0; i < umda_population; ++i) {
            for (const Part& part : population_[i].draft) {
                for (const int rule : part.derivation->rules)
                    lead[rule] += i < umda_elite ? umda_population - umda_elite : -umda_elite;
            }
        }
        constexpr double nudge = 1.05;
        constexpr double furthest = 3;
        Weights weights = context_.weights;
        for (std::size_t rule = 0; rule < weights.size(); ++rule) {
            if (lead[rule] != 0) factors_[rule] *= lead[rule] > 0 ? nudge : 1 / nudge;
            factors_[rule] = std::clamp(factors_[rule], 1 / furthest, furthest);
            weights[rule] *= factors_[rule];
        }
        return weights;
    }

    /// One segment in each specimen comes fresh from the nudged grammar.
    Draft draw_structure(Drafter& drafter) {
        const int segments = static_cast<int>(context_.problem.specs.size());
        Draft draft;
        for (int segment = 0; segment < segments; ++segment) draft.push_back(any_elite().draft[segment]);
        const int fresh = context_.random.below(segments);
        if (std::optional<Part> part = drafter.draw_replacement(draft, fresh))
            draft[fresh] = std::move(*part);
        return draft;
    }

    void draw_difficulties(Draft& draft) {
        const Walk& walk = context_.judge.walk(draft);
        for (int i = 0; i < walk.size(); ++i) {
            Task& task = walk.stops[i].in(draft);
            double difficulty = any_elite().curve[std::lround(walk.place(i) * sample_steps)];
            // Without a margin, a level that the elite have lost could never come back.
            constexpr double margin = 0.15;
            if (context_.random.chance(2.0 / walk.size()))
                difficulty += margin * (2 * context_.random.unit() - 1);
            task.level = nearest_level(context_.judge.levels(task.family), difficulty);
        }
    }

    SearchContext& context_;
    std::vector<double> factors_;
    std::vector<Specimen> population_;
};

}  // namespace

Draft umda(SearchContext& context) {
    return Umda(context).run();
}

}  // namespace crescendo::searching
