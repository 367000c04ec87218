#pragma once

#include <vector>

namespace crescendo {

/// The x for which `matrix` x = `right`. The matrix, given row after row, is symmetric and positive definite.
std::vector<double> solve_positive_definite(const std::vector<double>& matrix,
                                            const std::vector<double>& right);

}  // namespace crescendo
