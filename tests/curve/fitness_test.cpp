#include "curve/fitness.hpp"

#include <cmath>

#include "support/support.hpp"

using namespace crescendo;

TEST_CASE("rms is the error relative to the target's size") {
    const Samples target = sample(Curve([](double) { return 0.5; }));
    CHECK(fitness(Fitness::rms, target, sample(std::vector{0.4})) == doctest::Approx(0.2));
    CHECK(fitness(Fitness::smooth, target, sample(std::vector{0.4, 0.4, 0.4})) == doctest::Approx(0.2));
    CHECK(fitness(Fitness::rms, sample(Curve()), sample(std::vector{0.1})) == doctest::Approx(0.1));
}

TEST_CASE("smooth counts a level sample half again and an opposed one twice, except the first") {
    const Samples target = sample(Curve([](double x) { return x; }));
    const Samples level = scores(Fitness::smooth, target, sample(std::vector{0.5, 0.5}));
    CHECK(level[0] == doctest::Approx(0.25));
    CHECK(level[100] == doctest::Approx(0.375));
    CHECK(scores(Fitness::smooth, target, sample(std::vector{1.0, 0.0}))[100] == doctest::Approx(2));
    CHECK(scores(Fitness::smooth, target, sample(std::vector{0.0, 0.5}))[100] == doctest::Approx(0.25));
}

TEST_CASE("the rest of a curve, and unevenly placed rooms, are sampled over the whole range") {
    CHECK(sample(Curve([](double x) { return x; }), 0.6)[50] == doctest::Approx(0.8));
    const Samples uneven = sample(std::vector{0.0, 1.0, 0.2}, std::vector{0.0, 0.2, 1.0});
    CHECK(uneven[10] == doctest::Approx(0.5));
    CHECK(uneven[60] == doctest::Approx(0.6));
    CHECK(uneven[100] == doctest::Approx(0.2));
}
