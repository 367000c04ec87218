#include "search/trellis.hpp"

#include <algorithm>

namespace crescendo::searching {
namespace {

struct HullPoint {
    double level = 0;
    double cost = 0;
};

/// Appends the lower convex hull of a node's costs. The error couples two levels only by their product, so
/// the best next level is always on this hull, and it falls as this room's level rises.
void append_hull(std::span<const double> levels, const double* costs, const Quadratic& error,
                 std::vector<HullPoint>& hulls) {
    if (error.ab == 0) {
        HullPoint lowest = {0, unreachable};
        for (std::size_t i = 0; i < levels.size(); ++i)
            lowest.cost = std::min(lowest.cost, costs[i] + (error.bb * levels[i] + error.b1) * levels[i]);
        hulls.push_back(lowest);
        return;
    }
    const std::size_t start = hulls.size();
    hulls.resize(start + levels.size());
    HullPoint* hull = hulls.data() + start;
    std::size_t size = 0;
    for (std::size_t i = 0; i < levels.size(); ++i) {
        const HullPoint next = {levels[i], costs[i] + (error.bb * levels[i] + error.b1) * levels[i]};
        for (; size >= 2; --size) {
            const HullPoint& a = hull[size - 2];
            const HullPoint& b = hull[size - 1];
            if ((b.cost - a.cost) * (next.level - a.level) < (next.cost - a.cost) * (b.level - a.level))
                break;
        }
        hull[size++] = next;
    }
    hulls.resize(start + size);
}

}  // namespace

void Trellis::prepend(int layer, int family, std::span<const double> levels) {
    const bool last = nodes.empty();
    const int first = static_cast<int>(followers.size());
    if (!last) followers.push_back(source());
    nodes.push_back({layer, family, levels, first, last ? 0 : 1});
}

void Quadratic::add(double part, double target, double weight) {
    const double rest = 1 - part;
    aa += weight * rest * rest;
    ab += weight * 2 * rest * part;
    bb += weight * part * part;
    a1 -= weight * 2 * rest * target;
    b1 -= weight * 2 * part * target;
    constant += weight * target * target;
}

SampleGaps::SampleGaps(const Judge& judge, int count, std::span<const double> places, int begin, int end)
    : gaps(end - begin + 1) {
    // In samples. Multiplying first keeps a room that stands on a sample exactly there.
    const auto place = [&](int room) {
        if (count == 1) return double{sample_steps};
        return places.empty() ? static_cast<double>(room * sample_steps) / (count - 1)
                              : places[room] * sample_steps;
    };
    int sample = begin == 0 ? 0 : static_cast<int>(place(begin - 1)) + 1;
    for (int room = begin; room < end; ++room) {
        Gap& gap = gaps[room - begin + 1];
        const double left = room == 0 ? 0 : place(room - 1);
        const double right = place(room);
        gap.aim = judge.target_at(right / sample_steps);
        for (gap.first = sample; sample <= right; ++sample) {
            parts[sample] = room == 0 ? 1 : (sample - left) / (right - left);
            gap.error.add(parts[sample], judge.target()[sample]);
            for (std::size_t side = 0; side < judge.sides().size(); ++side)
                gap.sides[side].add(parts[sample], judge.sides()[side].target[sample]);
        }
        gap.end = sample;
    }
}

double SampleGaps::side_cost(const Judge& judge, const Trellis::Node& from, const Trellis::Node& to) const {
    double cost = 0;
    for (std::size_t side = 0; side < judge.sides().size(); ++side) {
        const std::vector<double>& values = judge.sides()[side].of_family;
        cost += gaps[to.layer].sides[side](values[from.family], values[to.family]);
    }
    return cost;
}

CostsToGo::CostsToGo(const Judge& judge, const Trellis& trellis, const SampleGaps& sample_gaps)
    : judge_(judge), trellis_(trellis), sample_gaps_(sample_gaps), starts_{0} {
    starts_.reserve(trellis.nodes.size() + 1);
    for (const Trellis::Node& node : trellis.nodes) starts_.push_back(starts_.back() + node.levels.size());
    costs_.resize(starts_.back());
    // Only the hulls of the layer that follows are needed.
    std::vector<HullPoint> hulls;
    std::vector<HullPoint> next_hulls;
    std::vector<std::pair<std::size_t, std::size_t>> hull_of(trellis.nodes.size());
    for (std::size_t i = 0; i < trellis.nodes.size(); ++i) {
        const Trellis::Node& node = trellis.nodes[i];
        if (i > 0 && node.layer != trellis.nodes[i - 1].layer) {
            std::swap(hulls, next_hulls);
            hulls.clear();
        }
        double* costs = &costs_[starts_[i]];
        std::fill_n(costs, node.levels.size(), node.count == 0 ? 0 : unreachable);
        for (const int follower : trellis.after(node)) {
            const Quadratic error = sample_gaps.gaps[node.layer + 1].error;
            const double fixed = error.constant + sample_gaps.side_cost(judge, node, trellis.nodes[follower]);
            const HullPoint* lowest = &next_hulls[hull_of[follower].first];
            const HullPoint* best = &next_hulls[hull_of[follower].second];
            for (std::size_t level = 0; level < node.levels.size(); ++level) {
                const double a = node.levels[level];
                const double slope = error.ab * a;
                double cost = best->cost + slope * best->level;
                for (; best != lowest; --best) {
                    const double lower = best[-1].cost + slope * best[-1].level;
                    if (lower > cost) break;
                    cost = lower;
                }
                costs[level] = std::min(costs[level], cost + (error.aa * a + error.a1) * a + fixed);
            }
        }
        for (std::size_t level = 0; level < node.levels.size(); ++level)
            costs[level] += sample_gaps.own_cost(node.layer, node.levels[level]);
        hull_of[i].first = hulls.size();
        append_hull(node.levels, costs, sample_gaps.gaps[node.layer].error, hulls);
        hull_of[i].second = hulls.size() - 1;
    }
}

Pick CostsToGo::best() const {
    Pick pick = {{}, of(trellis_.source())[0]};
    for (Pick::Step at = {trellis_.source(), 0}; trellis_.nodes[at.node].count > 0;) {
        const Trellis::Node& node = trellis_.nodes[at.node];
        const Quadratic error = sample_gaps_.gaps[node.layer + 1].error;
        const double slope = error.ab * node.levels[at.level] + error.b1;
        double least = unreachable;
        for (const int follower : trellis_.after(node)) {
            const std::span<const double> levels = trellis_.nodes[follower].levels;
            const double side = sample_gaps_.side_cost(judge_, node, trellis_.nodes[follower]);
            const double* costs = of(follower);
            for (int level = 0; level < std::ssize(levels); ++level) {
                const double cost = costs[level] + side + (error.bb * levels[level] + slope) * levels[level];
                if (cost >= least) continue;
                least = cost;
                at = {follower, level};
            }
        }
        pick.steps.push_back(at);
    }
    return pick;
}

double narrow_to_join(const Judge& judge, Trellis& trellis) {
    Trellis::Node& source = trellis.nodes.back();
    double least = unreachable;
    for (const int first : trellis.after(source)) {
        for (const double level : trellis.nodes[first].levels) least = std::min(least, judge.leap(level));
    }
    const auto is_near = [&](double level) { return judge.leap(level) <= least; };
    int kept = 0;
    for (const int first : trellis.after(source)) {
        std::span<const double>& levels = trellis.nodes[first].levels;
        const auto begin = std::ranges::find_if(levels, is_near);
        if (begin == levels.end()) continue;
        levels = {begin, std::find_if_not(begin, levels.end(), is_near)};
        trellis.followers[source.first + kept++] = first;
    }
    source.count = kept;
    return least;
}

void narrow_unseen(const SampleGaps& sample_gaps, Trellis& trellis) {
    for (Trellis::Node& node : trellis.nodes) {
        if (node.count > 0 && sample_gaps.gaps[node.layer].empty() &&
            sample_gaps.gaps[node.layer + 1].empty())
            node.levels =
                node.levels.subspan(nearest_level(node.levels, sample_gaps.gaps[node.layer].aim), 1);
    }
}

void tune_levels(Judge& judge, Draft& draft, Fitness kind, std::optional<int> part,
                 std::optional<double> pull) {
    const Walk& walk = judge.walk(draft);
    const auto tuned = part ? std::ranges::equal_range(walk.stops, *part, {}, &Walk::Stop::part)
                            : std::ranges::subrange(walk.stops);
    const int begin = static_cast<int>(tuned.begin() - walk.stops.begin());
    const int end = static_cast<int>(tuned.end() - walk.stops.begin());
    const int with_next = std::min(end + 1, walk.size());

    Trellis trellis;
    trellis.nodes.reserve(with_next - begin + 1);
    for (int stop = with_next - 1; stop >= begin - 1; --stop) {
        const int family = walk.stops[std::max(stop, 0)].in(draft).family;
        const std::span<const double> as_it_is = {&walk.difficulties[std::max(stop, 0)], 1};
        trellis.prepend(stop - begin + 1, family,
                        stop >= begin && stop < end ? judge.levels(family) : as_it_is);
    }
    if (begin == 0) narrow_to_join(judge, trellis);
    SampleGaps sample_gaps(judge, walk.size(), walk.places, begin, with_next);
    if (pull) sample_gaps.pull = *pull;
    narrow_unseen(sample_gaps, trellis);
    const CostsToGo costs(judge, trellis, sample_gaps);
    const Pick pick =
        kind == Fitness::rms ? costs.best() : *best_smooth(judge, trellis, sample_gaps, costs, unreachable);
    for (int stop = begin; stop < end; ++stop) {
        const Pick::Step step = pick.steps[stop - begin];
        Task& task = walk.stops[stop].in(draft);
        task.level =
            static_cast<int>(&trellis.nodes[step.node].levels[step.level] - judge.levels(task.family).data());
    }
}

}  // namespace crescendo::searching
