#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"

namespace crescendo {

/// Makes a derivation's choices and records them. It borrows what it is given.
class Chooser {
public:
    /// Draws every choice.
    explicit Chooser(Random& random) : random_(&random) {}
    /// Replays `script`, whatever the weights, and fails where it does not fit.
    explicit Chooser(std::span<const int> script) : script_(script) {}
    /// Follows `script`, but draws where an entry is missing, negative, too large or has no weight.
    Chooser(std::span<const int> script, Random& random) : script_(script), random_(&random) {}

    /// An index of `weights`. If they are all zero they count as equal.
    std::optional<int> weighted(std::span<const double> weights);
    /// From 0 up to but without `count`.
    std::optional<int> uniform(int count);

    const std::vector<int>& made() const { return made_; }

    /// What the derivation has cost, in choices, rooms and edges looked at. Callers that retry budget by it.
    long work() const { return work_ + std::ssize(made_); }
    void charge(long work) { work_ += work; }

private:
    std::optional<int> scripted(int count) const;
    int record(int choice);

    std::span<const int> script_;
    Random* random_ = nullptr;
    std::vector<int> made_;
    long work_ = 0;
};

}  // namespace crescendo
