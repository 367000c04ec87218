#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "search/draft.hpp"
#include "search/search.hpp"

namespace crescendo::searching {

/// Lower is better, and a demand that is met counts for more than any fitness.
struct Score {
    int unmet = 0;     ///< Rooms outside the length, and required rooms that are missing.
    double leap = 0;   ///< How far the first room is outside the join.
    double error = 0;  ///< The fitness.

    auto operator<=>(const Score&) const = default;
};

/// A dimension of the curve that a room's terminal settles, whatever its level.
struct SideCurve {
    Samples target;
    std::vector<double> of_family;
};

/// The rooms that the profile enters.
struct Walk {
    struct Stop {
        int part = 0;
        int task = 0;

        auto& in(auto& draft) const { return draft[part].tasks[task]; }
    };

    std::vector<Stop> stops;
    std::vector<double> difficulties;
    std::vector<double> places;  ///< From 0 to 1. Empty if they are evenly spaced.

    int size() const { return static_cast<int>(stops.size()); }
    double place(int stop) const;
};

/// Holds a draft against all that was asked for.
class Judge {
public:
    Judge(const SearchProblem& problem, const SearchSettings& settings);

    const SearchProblem& problem() const { return problem_; }
    const SearchSettings& settings() const { return settings_; }

    Score score(const Draft& draft);
    int unmet(const Draft& draft) const;
    double leap(double first_difficulty) const;
    /// The required families that `draft` lacks, as bits in the order of required().
    std::uint32_t missing(const Draft& draft) const;

    /// It lasts until the next call, or the next score.
    const Walk& walk(const Draft& draft);
    /// The walk, the difficulty curve and each sample's score, of the draft last scored.
    const Walk& last_walk() const { return walk_; }
    const Samples& last_curve() const { return curve_; }
    const Samples& last_scores() const { return scores_; }

    const std::vector<double>& levels(int family) const {
        return problem_.grammar.families[family].terminal->levels;
    }
    int families() const { return static_cast<int>(problem_.grammar.families.size()); }
    const Samples& target() const { return target_; }
    /// At a place from 0 to 1 of the part being searched.
    double target_at(double place) const;
    const std::vector<SideCurve>& sides() const { return sides_; }
    bool evenly_spaced() const { return seconds_.empty(); }
    const std::vector<int>& required() const { return required_; }
    std::uint32_t required_bit(int family) const { return required_bits_[family]; }

private:
    void find_required();
    Samples sample_walk(std::span<const double> values) const;

    const SearchProblem& problem_;
    const SearchSettings& settings_;
    Samples target_;
    std::vector<SideCurve> sides_;
    double scale_ = 0;
    std::vector<double> seconds_;  ///< For each family, if the curve is over time and they differ.
    std::vector<int> required_;
    std::vector<std::uint32_t> required_bits_;

    Walk walk_;
    Samples curve_{};
    Samples scores_{};
};

}  // namespace crescendo::searching
