#pragma once

#include <vector>

#include "design/design.hpp"

namespace crescendo {

/// Searches the floors from `reached` to the end of its round. `problem` has no specs yet. A floor that is
/// fixed or kept gets its own number of rooms. If the search would have given it those anyway, the other
/// floors are as they would be without it. `lengths` gives each floor its number of task rooms, unless it is
/// empty.
SearchResult search_floors(const Design& design, SearchProblem problem, const SearchSettings& settings,
                           int reached, Seed seed, const std::vector<int>& lengths = {});

}  // namespace crescendo
