#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "mission/grammar/derive.hpp"

/// The optimisers' own working types, which are lighter than a Mission.
namespace crescendo::searching {

struct Task {
    int family = 0;
    int word = 0;          ///< The word of the spec's phrase that it came from.
    int level = 0;         ///< An index of its terminal's levels.
    bool skipped = false;  ///< The profile passes it by.
};

/// One segment of a draft.
struct Part {
    std::vector<int> choices;                      ///< As in Derivation.
    std::vector<int> word_starts;                  ///< As in Derivation.
    std::vector<Task> tasks;                       ///< In traversal order.
    std::shared_ptr<const Derivation> derivation;  ///< Of these choices; null if it was never needed.

    int size() const { return static_cast<int>(tasks.size()); }
};

using Draft = std::vector<Part>;

inline int nearest_level(std::span<const double> levels, double difficulty) {
    const auto above = std::lower_bound(levels.begin(), levels.end() - 1, difficulty);
    const bool lower = above != levels.begin() && difficulty - above[-1] < *above - difficulty;
    return static_cast<int>(above - levels.begin()) - int{lower};
}

inline int length_of(const Draft& draft) {
    int length = 0;
    for (const Part& part : draft) length += part.size();
    return length;
}

}  // namespace crescendo::searching
