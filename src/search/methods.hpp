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
    Random random;
    Judge judge;
    Drafter drafter;
    /// The structures that the climb drew afresh for each segment, kept so that they can be tried again.
    std::vector<std::vector<Part>> pools;
};

/// How well the draft suits the player. It builds the draft's graphs, and gives the rooms that the profile
/// skips the level nearest their target.
double player_fit_of(SearchContext& context, Draft& draft);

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

/// A climb over structures, each with its best levels.
Draft climb(SearchContext& context);

/// A draft drawn by the rule weights from those within the tolerance of `best`.
Draft draw_near(SearchContext& context, Draft best);

/// Traichioiu, Bakkes and Roijers' evolutionary search.
Draft evolve(SearchContext& context);

/// Moradi Karkaj and Lotfi's estimation of distribution.
Draft umda(SearchContext& context);

/// Diaz-Furlong and Solis-Gonzalez Cosio's genetic algorithm.
Draft genetic(SearchContext& context);

}  // namespace crescendo::searching
