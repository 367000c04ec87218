#include "base/linear_system.hpp"

#include <Eigen/Cholesky>

namespace crescendo {

std::vector<double> solve_positive_definite(const std::vector<double>& matrix,
                                            const std::vector<double>& right) {
    const auto size = std::ssize(right);
    const Eigen::LLT<Eigen::MatrixXd> root(Eigen::MatrixXd(Eigen::MatrixXd::Map(matrix.data(), size, size)));
    Eigen::MatrixXd column = Eigen::MatrixXd::Map(right.data(), size, 1);
    root.solveInPlace(column);
    return {column.data(), column.data() + size};
}

}  // namespace crescendo
