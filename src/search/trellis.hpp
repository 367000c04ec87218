#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "search/judge.hpp"

namespace crescendo::searching {

inline constexpr double unreachable = std::numeric_limits<double>::infinity();

/// Sequences of rooms of one length, as a graph with a layer for each room. A node comes after all that can
/// follow it. The last is the source, in layer 0, which stands for the room before the first and has one
/// level.
struct Trellis {
    struct Node {
        int layer = 0;
        int family = 0;
        std::span<const double> levels;
        int first = 0;  ///< Its followers are `followers[first]` and the `count - 1` after it.
        int count = 0;
    };

    std::vector<Node> nodes;
    std::vector<int> followers;

    int source() const { return static_cast<int>(nodes.size()) - 1; }
    std::span<const int> after(const Node& node) const {
        return std::span(followers).subspan(node.first, node.count);
    }
    /// Adds a node that only the last one added follows.
    void prepend(int layer, int family, std::span<const double> levels);
};

/// The summed squared error of some samples on a line from a to b.
struct Quadratic {
    double aa = 0, ab = 0, bb = 0, a1 = 0, b1 = 0, constant = 0;

    /// Adds a sample that is `part` of the way to b.
    void add(double part, double target, double weight = 1);
    double operator()(double a, double b) const {
        return (aa * a + ab * b + a1) * a + (bb * b + b1) * b + constant;
    }
};

/// What lies after one layer's room, up to and including the next's.
struct Gap {
    int first = 0;  ///< Its samples are from `first` up to but without `end`.
    int end = 0;
    Quadratic error;
    std::array<Quadratic, 2> sides;
    double aim = 0;  ///< The target at its own room.

    bool empty() const { return first == end; }
};

/// Where the samples fall among the rooms. Gap k leads into layer k.
struct SampleGaps {
    std::vector<Gap> gaps;
    Samples parts{};  ///< How far along its gap each sample is.
    /// The weight of each room's own distance from the target. It decides among levels that no sample tells
    /// apart, as in a mission with more rooms than samples.
    double pull = 1e-11;

    /// For the rooms from `begin` up to but without `end`, of `count`. No places means even ones.
    SampleGaps(const Judge& judge, int count, std::span<const double> places, int begin, int end);

    double own_cost(int layer, double level) const {
        return pull * (level - gaps[layer].aim) * (level - gaps[layer].aim);
    }
    double side_cost(const Judge& judge, const Trellis::Node& from, const Trellis::Node& to) const;
};

/// A way through a trellis.
struct Pick {
    struct Step {
        int node = 0;
        int level = 0;  ///< An index of the node's levels.
    };

    std::vector<Step> steps;  ///< Without the source.
    double cost = 0;          ///< The summed score.
};

/// The least squared error from each level of each node to the end.
class CostsToGo {
public:
    CostsToGo(const Judge& judge, const Trellis& trellis, const SampleGaps& sample_gaps);

    const double* of(int node) const { return &costs_[starts_[node]]; }
    Pick best() const;

private:
    const Judge& judge_;
    const Trellis& trellis_;
    const SampleGaps& sample_gaps_;
    std::vector<std::size_t> starts_;
    std::vector<double> costs_;
};

/// The way with the least `smooth` score, if that is under `ceiling`.
std::optional<Pick> best_smooth(const Judge& judge, const Trellis& trellis, const SampleGaps& sample_gaps,
                                const CostsToGo& bounds, double ceiling);

/// Keeps only those levels of the first rooms that are in the join, or nearest to it, and gives their leap.
double narrow_to_join(const Judge& judge, Trellis& trellis);

/// Leaves the rooms that no sample touches only the level nearest their target.
void narrow_unseen(const SampleGaps& sample_gaps, Trellis& trellis);

/// Gives the rooms of `draft` their best levels under `kind`: all of them, or one part's between its
/// neighbours as they are.
void tune_levels(Judge& judge, Draft& draft, Fitness kind, std::optional<int> part = {},
                 std::optional<double> pull = {});

}  // namespace crescendo::searching
