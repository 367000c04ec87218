#include "base/mixture.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <sstream>

#include "support/support.hpp"

namespace crescendo::test {
namespace {

/// Three slanted clouds of unequal size that overlap, so that soft and hard membership differ.
std::vector<Sample> overlapping_clouds() {
    Random random(Seed(5));
    const auto normal = [&] {
        double sum = -6;
        for (int i = 0; i < 12; ++i) sum += random.unit();
        return sum;
    };
    std::vector<Sample> samples;
    for (int i = 0; i < 600; ++i) {
        const double cloud = i < 100 ? 0 : i < 300 ? 1 : 2;
        const double a = normal();
        const double b = normal();
        const double c = normal();
        samples.push_back(
            {3 * cloud + a, 4 * (cloud == 1) + 0.6 * a + b, 2 * cloud + (0.3 + 0.4 * cloud) * c});
    }
    return samples;
}

Mixture by_first_feature(Mixture mixture) {
    std::ranges::sort(mixture, {}, [](const Gaussian& part) { return part.mean[0]; });
    return mixture;
}

TEST_CASE("expectation-maximisation and k-means find what scikit-learn finds" * doctest::skip(on_windows)) {
    const std::vector<Sample> samples = overlapping_clouds();
    const TempFolder folder;
    std::string table;
    for (const Sample& sample : samples) {
        for (const double value : sample) table += fmt::format("{} ", value);
        table += '\n';
    }
    write_atomically(folder / "samples", table);
    const std::string command =
        fmt::format("OMP_NUM_THREADS=1 {0} '{1}/samples' {2} > '{1}/fit'", REFERENCE_MIXTURE,
                    folder.path().generic_string(), variance_floor);
    REQUIRE(std::system(command.c_str()) == 0);
    std::istringstream reference(read_text(folder / "fit"));
    const auto next = [&](double tolerance) {
        double value = 0;
        REQUIRE(static_cast<bool>(reference >> value));
        return test::within(tolerance, value);
    };

    const Mixture clusters = by_first_feature(k_means(samples, 3, Seed(1)));
    const Mixture mixture = by_first_feature(maximise_likelihood(samples, clusters));
    CHECK(log_likelihood(mixture, samples) == next(1e-6));
    for (const Gaussian& part : mixture) {
        CHECK(part.weight == next(1e-3));
        for (const double value : part.mean) CHECK(value == next(1e-3));
        for (const Sample& row : part.covariance) {
            for (const double value : row) CHECK(value == next(1e-3));
        }
    }
    for (const Gaussian& cluster : clusters) {
        for (const double value : cluster.mean) CHECK(value == next(0.01));
    }
    CHECK(log_likelihood(mixture, samples) > log_likelihood(clusters, samples));
}

TEST_CASE("membership follows Bayes' rule, however far away the sample is") {
    const Mixture mixture = {{0.25, {0}, {{1}}}, {0.75, {2}, {{1}}}};
    CHECK(responsibilities(mixture, {1})[0] == doctest::Approx(0.25));
    CHECK(responsibilities(mixture, {0})[0] == doctest::Approx(1 / (1 + 3 * std::exp(-2))));
    CHECK(responsibilities(mixture, {1e6})[1] == 1);
    CHECK(log_likelihood(mixture, {{1}}) == doctest::Approx(-0.5 - 0.5 * std::log(2 * std::numbers::pi)));
}

TEST_CASE("samples that are all the same still give a proper mixture") {
    const std::vector<Sample> samples(12, {1, 2});
    const Mixture mixture = maximise_likelihood(samples, k_means(samples, 3, Seed(1)));
    CHECK(std::ranges::all_of(mixture, is_proper));
    CHECK(std::isfinite(log_likelihood(mixture, samples)));
}

}  // namespace
}  // namespace crescendo::test
