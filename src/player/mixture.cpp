#include "player/mixture.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <numbers>

namespace crescendo {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A column for each sample.
MatrixXd as_columns(const std::vector<Sample>& samples) {
    MatrixXd matrix(samples.front().size(), samples.size());
    for (Eigen::Index i = 0; i < matrix.cols(); ++i)
        matrix.col(i) = VectorXd::Map(samples[i].data(), matrix.rows());
    return matrix;
}

/// log(weight × density), with a row for each part and a column for each point.
MatrixXd log_densities(const Mixture& mixture, const MatrixXd& points) {
    MatrixXd logs(mixture.size(), points.cols());
    for (Eigen::Index k = 0; k < logs.rows(); ++k) {
        const Gaussian& part = mixture[k];
        const Eigen::LLT<MatrixXd> root(as_columns(part.covariance));
        double constant = std::log(part.weight) - 0.5 * points.rows() * std::log(2 * std::numbers::pi);
        for (Eigen::Index d = 0; d < points.rows(); ++d) constant -= std::log(root.matrixLLT()(d, d));
        MatrixXd offsets = points.colwise() - VectorXd::Map(part.mean.data(), points.rows());
        root.matrixL().solveInPlace(offsets);
        for (Eigen::Index i = 0; i < points.cols(); ++i)
            logs(k, i) = constant - 0.5 * offsets.col(i).squaredNorm();
    }
    return logs;
}

/// Turns each column of log densities into shares. Returns the mean log-likelihood of a point.
double normalise_columns(MatrixXd& logs) {
    double total = 0;
    for (auto column : logs.colwise()) {
        const double most = column.maxCoeff();
        for (double& value : column) value = std::exp(value - most);
        const double sum = column.sum();
        column /= sum;
        total += most + std::log(sum);
    }
    return total / logs.cols();
}

}  // namespace

bool is_proper(const Gaussian& gaussian) {
    const std::size_t size = gaussian.mean.size();
    const auto whole = [&](const Sample& row) { return row.size() == size; };
    if (size == 0 || gaussian.covariance.size() != size || !std::ranges::all_of(gaussian.covariance, whole)) {
        return false;
    }
    const MatrixXd covariance = as_columns(gaussian.covariance);
    return covariance.isApprox(covariance.transpose(), 1e-6) &&
           Eigen::LLT<MatrixXd>(covariance).info() == Eigen::Success;
}

std::vector<double> responsibilities(const Mixture& mixture, const Sample& sample) {
    MatrixXd shares = log_densities(mixture, as_columns({sample}));
    normalise_columns(shares);
    return {shares.data(), shares.data() + shares.size()};
}

}  // namespace crescendo
