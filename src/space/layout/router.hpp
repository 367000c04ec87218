#pragma once

#include <vector>

#include "space/layout/lattice.hpp"

namespace crescendo::space {

struct RouteRequest {
    int scale = Lattice::coarse;
    std::vector<Port> starts;  ///< Of equally good ones, the earliest is taken.
    std::vector<Port> goals;   ///< All of one box.
    int longest = 0;           ///< In steps; 0 for no limit.
};

/// A short path with few bends through free cells; empty if there is none. Adds to `work`.
Path find_route(const Lattice& lattice, const RouteRequest& request, long& work);

}  // namespace crescendo::space
