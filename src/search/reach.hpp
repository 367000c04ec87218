#pragma once

#include <string>
#include <vector>

#include "search/search.hpp"

namespace crescendo {

/// The stretches of the problem's curve that the best mission found stays far from, each with the reason and
/// what to change in the grammar. `name` is the curve's, for the messages. Throws InputError as search does.
std::vector<Fault> find_unreachable(const SearchProblem& problem, const SearchSettings& settings,
                                    const std::string& name);

}  // namespace crescendo
