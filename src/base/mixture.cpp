#include "base/mixture.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <limits>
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

/// The maximisation step. `shares` has a row for each part and a column for each point.
Mixture parts_from_shares(const MatrixXd& points, const MatrixXd& shares) {
    const Eigen::Index size = points.rows();
    Mixture mixture;
    for (const auto& share : shares.rowwise()) {
        const double members = share.sum() + 1e-12;  // An empty part must not divide by zero.
        VectorXd mean = VectorXd::Zero(size);
        for (Eigen::Index i = 0; i < points.cols(); ++i) mean += share(i) / members * points.col(i);
        MatrixXd covariance = variance_floor * MatrixXd::Identity(size, size);
        for (Eigen::Index i = 0; i < points.cols(); ++i) {
            covariance +=
                (share(i) / members * (points.col(i) - mean)).lazyProduct((points.col(i) - mean).transpose());
        }
        Gaussian& part = mixture.emplace_back(Gaussian{members / points.cols(), {mean.begin(), mean.end()}});
        for (const auto& column : covariance.colwise())
            part.covariance.emplace_back(column.begin(), column.end());
    }
    return mixture;
}

/// k-means++: each next centre is drawn in proportion to the squared distance from those so far.
MatrixXd spread_centres(const MatrixXd& points, int parts, Random& random) {
    MatrixXd centres(points.rows(), parts);
    std::vector<double> distances(points.cols(), 1);
    for (int k = 0; k < parts; ++k) {
        centres.col(k) = points.col(random.weighted(distances));
        for (Eigen::Index i = 0; i < points.cols(); ++i) {
            // Never zero, so that a centre can be drawn even if all points are the same.
            const double distance = (points.col(i) - centres.col(k)).squaredNorm() + 1e-12;
            distances[i] = k == 0 ? distance : std::min(distances[i], distance);
        }
    }
    return centres;
}

constexpr int max_fitting_rounds = 500;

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

double log_likelihood(const Mixture& mixture, const std::vector<Sample>& samples) {
    MatrixXd logs = log_densities(mixture, as_columns(samples));
    return normalise_columns(logs);
}

Mixture k_means(const std::vector<Sample>& samples, int parts, Seed seed) {
    const MatrixXd points = as_columns(samples);
    MatrixXd scaled = points;
    for (auto feature : scaled.rowwise()) {
        feature /= std::sqrt((feature.array() - feature.mean()).square().mean() + variance_floor);
    }
    Random random(seed);
    MatrixXd centres = spread_centres(scaled, parts, random);
    MatrixXd shares = MatrixXd::Zero(parts, points.cols());
    for (int round = 0; round < max_fitting_rounds; ++round) {
        MatrixXd nearest = MatrixXd::Zero(parts, points.cols());
        for (Eigen::Index i = 0; i < points.cols(); ++i) {
            Eigen::Index k = 0;
            (centres.colwise() - scaled.col(i)).colwise().squaredNorm().minCoeff(&k);
            nearest(k, i) = 1;
        }
        if (nearest == shares) break;
        shares = nearest;
        for (int k = 0; k < parts; ++k) {
            const double members = shares.row(k).sum();
            if (members > 0) centres.col(k) = scaled.lazyProduct(shares.row(k).transpose()) / members;
        }
    }
    return parts_from_shares(points, shares);
}

Mixture maximise_likelihood(const std::vector<Sample>& samples, Mixture start) {
    const MatrixXd points = as_columns(samples);
    double before = -std::numeric_limits<double>::infinity();
    for (int round = 0; round < max_fitting_rounds; ++round) {
        MatrixXd shares = log_densities(start, points);
        const double likelihood = normalise_columns(shares);
        start = parts_from_shares(points, shares);
        if (std::abs(likelihood - before) < 1e-8) break;
        before = likelihood;
    }
    return start;
}

}  // namespace crescendo
