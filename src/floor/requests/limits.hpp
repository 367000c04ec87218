#pragma once

#include "design/plan.hpp"

namespace crescendo {

/// The limits that some seed or command would pass, though this plan can be exported.
std::vector<Fault> limits_in_reach(const Design& design, const Plan& plan);

}  // namespace crescendo
