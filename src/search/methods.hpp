#pragma once

#include <optional>

#include "search/drafter.hpp"

namespace crescendo::searching {

/// What every optimiser works with.
struct SearchContext {
    SearchContext(const SearchProblem& asked, const SearchSettings& chosen, Seed seed);

    const SearchProblem& problem;
    const SearchSettings& settings;
    const Weights& weights;
    Judge judge;
    Drafter drafter;
    Random random;
};

/// Builds the draft's graphs. The rooms that the profile skips get the level nearest their target.
std::vector<Segment> segments_of(SearchContext& context, Draft& draft);

SearchResult finish(SearchContext& context, Draft draft);

/// Says when a search by generations is over.
class Stopper {
public:
    Stopper(const SearchSettings& settings, int generations)
        : settings_(settings), left_(settings.generations.value_or(generations)) {}

    /// To be asked before each generation.
    bool goes_on(Score best);

private:
    const SearchSettings& settings_;
    int left_;
    std::optional<Score> best_;
    int stagnant_ = 0;
};

struct Optimum {
    Draft draft;
    bool proved = true;  ///< No length was left out for lack of work.
};

/// By dynamic programming. None if the grammar or the curve does not allow that, or there is no mission.
std::optional<Optimum> find_optimum(SearchContext& context);

/// Structures drawn afresh for each segment, kept so that they can be tried again.
using Pools = std::vector<std::vector<Part>>;

/// A climb over structures, each with its best levels.
Draft climb(SearchContext& context, Pools& pools);

/// A draft drawn by the rule weights from those within the tolerance of `best`.
Draft draw_near(SearchContext& context, Draft best, Pools& pools);

/// Traichioiu, Bakkes and Roijers' evolutionary search.
Draft evolve(SearchContext& context);

/// Moradi Karkaj and Lotfi's estimation of distribution.
Draft umda(SearchContext& context);

/// Vasconcelos' genetic algorithm, as Diaz-Furlong and Solis-Gonzalez Cosio use it.
Draft genetic(SearchContext& context);

}  // namespace crescendo::searching
