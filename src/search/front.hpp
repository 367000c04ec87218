#pragma once

#include <vector>

#include "search/search.hpp"

namespace crescendo {

struct TradeOff {
    SearchResult result;
    double player_fit = 0;
};

/// Up to `most` missions, than which none found is both nearer the curve and a better
/// fit to the player. The nearest to the curve comes first.
std::vector<TradeOff> trade_off_front(const SearchProblem& problem, const SearchSettings& settings, Seed seed,
                                      int most);

}  // namespace crescendo
