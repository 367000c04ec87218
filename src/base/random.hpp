#pragma once

#include <pcg_random.hpp>

#include <cstdint>
#include <iterator>
#include <span>
#include <string_view>
#include <utility>

#include "base/error.hpp"

namespace crescendo {

/// The root of a tree of independent random streams, so that one stage's draws never move another's.
class Seed {
public:
    explicit Seed(std::uint64_t value = 0) : value_(value) {}
    Seed stream(std::string_view name) const;
    Seed stream(std::uint64_t number) const;
    std::uint64_t value() const { return value_; }

private:
    std::uint64_t value_;
};

/// Draws that are the same on every compiler, which <random>'s distributions and std::shuffle are not.
class Random {
public:
    explicit Random(Seed seed) : bits_(seed.value()) {}

    std::uint32_t bits() { return bits_(); }
    /// From 0 up to but without `count`.
    int below(int count) {
        return static_cast<int>((std::uint64_t{bits()} * static_cast<unsigned>(count)) >> 32);
    }
    /// From `least` to `most`, both included.
    int between(int least, int most) { return least + below(most - least + 1); }
    /// From 0 up to but without 1.
    double unit() { return bits() * 0x1p-32; }
    bool chance(double probability) { return unit() < probability; }
    /// An index drawn in proportion to the weights, of which at least one is positive.
    int weighted(std::span<const double> weights);

    template <typename List>
    const auto& pick(const List& list) {
        return list[below(static_cast<int>(std::size(list)))];
    }

    template <typename List>
    void shuffle(List& list) {
        for (int i = static_cast<int>(std::size(list)); i > 1; --i) std::swap(list[i - 1], list[below(i)]);
    }

private:
    pcg32 bits_;
};

/// Throws InputError.
std::uint64_t parse_seed(const std::string& text, const Place& place);

}  // namespace crescendo
