#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "search/search.hpp"

namespace crescendo {

/// One mission of an expressive range.
struct RangeEntry {
    std::string trace;
    double fitness = 0;
    std::vector<double> difficulties;
    std::vector<RoomAim> rooms;
    Metrics metrics = {};
    double distance = 0;  ///< The mean compression distance from the next few entries, round the end.
};

/// Searches once with each seed. There are at least two.
std::vector<RangeEntry> expressive_range(const SearchProblem& problem, const SearchSettings& settings,
                                         std::span<const Seed> seeds);

/// The normalised compression distance: near 0 for the same text, near 1 for texts with nothing in common.
double compression_distance(std::string_view a, std::string_view b);

}  // namespace crescendo
