#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "space/layout/lattice.hpp"
#include "space/layout/network.hpp"

namespace crescendo::space {

/// Which box lies beside which, and how each corridor turns.
struct Drawing {
    Lattice lattice;
    std::vector<int> misfits;  ///< Boxes whose edges do not keep to their doors.
};

/// None if the network is so large and dense that it takes too long.
std::optional<Drawing> draw_network(const Network& network, Seed seed);

}  // namespace crescendo::space
