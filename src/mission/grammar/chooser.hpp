#pragma once

#include <algorithm>
#include <cstdint>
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
    std::optional<int> weighted(std::span<const double> weights) {
        const int count = static_cast<int>(weights.size());
        const bool has_weight = std::ranges::any_of(weights, [](double weight) { return weight > 0; });
        if (random_ == nullptr || !has_weight) return uniform(count);
        const std::optional<int> choice = scripted(count);
        return made_.emplace_back(choice && weights[*choice] > 0 ? *choice : random_->weighted(weights));
    }

    /// From 0 up to but without `count`.
    std::optional<int> uniform(int count) {
        if (const std::optional<int> choice = scripted(count)) return made_.emplace_back(*choice);
        if (random_ == nullptr || count <= 0) return std::nullopt;
        return made_.emplace_back(random_->below(count));
    }

    const std::vector<int>& made() const { return made_; }

    /// What the derivation has cost, in choices, rooms and edges looked at. Callers that retry budget by it.
    std::int64_t work() const { return work_ + std::ssize(made_); }
    void charge(std::int64_t work) { work_ += work; }

private:
    std::optional<int> scripted(int count) const {
        const int choice = made_.size() < script_.size() ? script_[made_.size()] : -1;
        return choice >= 0 && choice < count ? std::optional(choice) : std::nullopt;
    }

    std::span<const int> script_;
    Random* random_ = nullptr;
    std::vector<int> made_;
    std::int64_t work_ = 0;
};

}  // namespace crescendo
