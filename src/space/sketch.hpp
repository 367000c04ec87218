#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "space/lattice.hpp"
#include "space/network.hpp"

namespace crescendo::space {

/// Which box lies beside which, and how each corridor turns.
struct Sketch {
    Lattice lattice;
    std::vector<int> misfits;  ///< Boxes whose edges do not keep to their doors.
};

/// None if the network is so large and dense that it takes too long.
std::optional<Sketch> sketch_network(const Network& network, Seed seed);

}  // namespace crescendo::space
