#pragma once

#include <vector>

#include "search/search.hpp"

namespace crescendo {

struct TradeOff {
    SearchResult result;
    double player_fit = 0;
};

/// Up to `most` missions, the nearest to the curve first. No other mission found is both nearer the curve and
/// a better fit to the player.
std::vector<TradeOff> trade_off_front(const SearchProblem& problem, const SearchSettings& settings, Seed seed,
                                      int most);

}  // namespace crescendo
