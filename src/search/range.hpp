#pragma once

#include <functional>
#include <string>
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
    /// The mean normalised compression distance from the next few entries, round the end: near 0 for the same
    /// mission, and near 1 for missions with nothing in common.
    double distance = 0;
};

/// Measures the missions numbered from 0 up to but without `count`, which is at least 2.
std::vector<RangeEntry> expressive_range(const Grammar& grammar, int count,
                                         const std::function<SearchResult(int)>& mission);

struct Spread {
    double least = 0;
    double median = 0;
    double most = 0;
};

Spread spread_of(const std::vector<RangeEntry>& entries,
                 const std::function<double(const RangeEntry&)>& value);

/// By their traces.
int count_different(const std::vector<RangeEntry>& entries);

}  // namespace crescendo
