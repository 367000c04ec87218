#include <algorithm>

#include "search/trellis.hpp"

namespace crescendo::searching {
namespace {

/// A way from the source to some level of some node.
struct Label {
    double sample = 0;  ///< The value of its last sample, against which the next one's slope is read.
    double cost = 0;
    int before = -1;  ///< The label that it extends, and the step that this stood at.
    Pick::Step from;
};

/// The ways to one level of one node, by ascending sample.
struct Front {
    int begin = 0;
    int end = 0;
};

/// `smooth` ties three rooms together, since a gap's first sample slopes from the last of the gap before. So
/// each level keeps a way for each value of that last sample. The squared error, which is never more, rules
/// out nearly all of them.
class SmoothSearch {
public:
    SmoothSearch(const Judge& judge, const Trellis& trellis, const SampleGaps& sample_gaps,
                 const CostsToGo& bounds)
        : judge_(judge), trellis_(trellis), sample_gaps_(sample_gaps), bounds_(bounds) {}

    double cost_of(const Pick& pick) const {
        double cost = 0;
        double last = 0;
        Pick::Step at = {trellis_.source(), 0};
        for (const Pick::Step step : pick.steps) {
            const Trellis::Node& from = trellis_.nodes[at.node];
            const Trellis::Node& to = trellis_.nodes[step.node];
            const double a = from.levels[at.level];
            const double b = to.levels[step.level];
            cost += sample_gaps_.side_cost(judge_, from, to) + sample_gaps_.own_cost(to.layer, b);
            for (int i = sample_gaps_.gaps[to.layer].first; i < sample_gaps_.gaps[to.layer].end; ++i) {
                const double value = a + (b - a) * sample_gaps_.parts[i];
                cost += squared_error(i, value) * penalty(i, value - last);
                last = value;
            }
            at = step;
        }
        return cost;
    }

    std::optional<Pick> best_within(double limit) {
        limit_ = limit;
        fronts_.assign(trellis_.nodes.size(), {});
        labels_ = {Label{}};
        cheapest_below_ = cheapest_above_ = {0};
        fronts_.back() = {{0, 1}};
        std::vector<std::vector<int>> leaders(trellis_.nodes.size());
        for (int node = trellis_.source(); node >= 0; --node) {
            if (!leaders[node].empty()) reach(node, leaders[node]);
            if (fronts_[node].empty()) continue;
            for (const int follower : trellis_.after(trellis_.nodes[node])) leaders[follower].push_back(node);
        }
        return best_ending();
    }

private:
    double squared_error(int sample, double value) const {
        return (judge_.target()[sample] - value) * (judge_.target()[sample] - value);
    }

    double penalty(int sample, double step) const {
        return sample == 0 ? 1 : slope_penalty(judge_.target()[sample] - judge_.target()[sample - 1], step);
    }

    /// The score of a gap's samples after the first, for a line that falls, is level, and rises.
    const std::array<Quadratic, 3>& inner_scores(int layer) {
        if (layer == inner_layer_) return inner_;
        inner_layer_ = layer;
        inner_ = {};
        for (int i = sample_gaps_.gaps[layer].first + 1; i < sample_gaps_.gaps[layer].end; ++i) {
            // Nothing comes before the first room, so its samples are level.
            for (int slope = -1; slope <= 1; ++slope)
                inner_[slope + 1].add(sample_gaps_.parts[i], judge_.target()[i],
                                      penalty(i, layer == 1 ? 0 : slope));
        }
        return inner_;
    }

    /// The label of `front` that is cheapest once `sample` has been scored at `value`, and that cost.
    std::pair<int, double> cheapest_into(Front front, int sample, double value) const {
        const auto begin = labels_.begin() + front.begin;
        const auto end = labels_.begin() + front.end;
        const auto level =
            std::partition_point(begin, end, [&](const Label& l) { return value - l.sample > level_step; });
        const int split = static_cast<int>(level - labels_.begin());
        const double error = squared_error(sample, value);
        std::pair<int, double> best = {0, unreachable};
        const auto consider = [&](int label) {
            const double cost = labels_[label].cost + error * penalty(sample, value - labels_[label].sample);
            if (cost < best.second) best = {label, cost};
        };
        if (level != begin) consider(cheapest_below_[split - 1]);
        if (level != end) consider(split);
        if (split + 1 < front.end) consider(cheapest_above_[split + 1]);
        return best;
    }

    /// The most that the next sample's penalty can add after a room of this level.
    double penalty_to_come(int layer, double level) const {
        const int next = sample_gaps_.gaps[layer].end;
        if (next > sample_steps || layer + 1 == std::ssize(sample_gaps_.gaps)) return 0;
        if (sample_gaps_.gaps[layer + 1].empty()) return 1;
        const double lowest = level * (1 - sample_gaps_.parts[next]);
        return std::max(squared_error(next, lowest), squared_error(next, lowest + sample_gaps_.parts[next]));
    }

    /// Calls `visit(step, a, least, more)` for each level `a` of a leader that some way within the limit gets
    /// to. `least` is the cheapest such way's cost, and `more` what any of them pays to go on to `node`.
    template <typename Visit>
    void for_each_start(int node, const std::vector<int>& leaders, Visit visit) const {
        for (const int leader : leaders) {
            const Trellis::Node& from = trellis_.nodes[leader];
            const double side = sample_gaps_.side_cost(judge_, from, trellis_.nodes[node]);
            for (int i = 0; i < std::ssize(from.levels); ++i) {
                const Front front = fronts_[leader][i];
                if (front.begin == front.end) continue;
                const double least = labels_[cheapest_above_[front.begin]].cost;
                if (least + bounds_.of(leader)[i] > limit_) continue;
                visit(Pick::Step{leader, i}, from.levels[i], least,
                      side + sample_gaps_.own_cost(from.layer, from.levels[i]));
            }
        }
    }

    void reach(int node, const std::vector<int>& leaders) {
        const Trellis::Node& to = trellis_.nodes[node];
        const Gap& gap = sample_gaps_.gaps[to.layer];
        if (gap.empty()) return carry(node, leaders);
        const std::array<Quadratic, 3>& inner = inner_scores(to.layer);
        const auto inner_score = [&](double a, double b) { return inner[1 + int{b > a} - int{b < a}](a, b); };
        const auto value = [&](int sample, double a, double b) {
            return a + (b - a) * sample_gaps_.parts[sample];
        };
        const std::span<const double> ends = to.levels;

        // A way is of no use if another to the same level is cheaper by more than any penalty could make up.
        cutoffs_.assign(ends.size(), unreachable);
        for_each_start(node, leaders, [&](Pick::Step, double a, double least, double more) {
            for (std::size_t j = 0; j < ends.size(); ++j) {
                const double first = squared_error(gap.first, value(gap.first, a, ends[j]));
                cutoffs_[j] = std::min(cutoffs_[j], least + more + 2 * first + inner_score(a, ends[j]));
            }
        });
        constexpr double rounding = 1e-13;
        for (std::size_t j = 0; j < ends.size(); ++j)
            cutoffs_[j] = std::min(cutoffs_[j] + penalty_to_come(to.layer, ends[j]) + rounding,
                                   limit_ - bounds_.of(node)[j]);

        fresh_.resize(std::max(fresh_.size(), ends.size()));
        for_each_start(node, leaders, [&](Pick::Step from, double a, double least, double more) {
            for (std::size_t j = 0; j < ends.size(); ++j) {
                const double first = value(gap.first, a, ends[j]);
                const double rest = more + inner_score(a, ends[j]);
                if (least + squared_error(gap.first, first) + rest > cutoffs_[j]) continue;
                const auto [label, cost] = cheapest_into(fronts_[from.node][from.level], gap.first, first);
                if (cost + rest <= cutoffs_[j])
                    fresh_[j].push_back({value(gap.end - 1, a, ends[j]), cost + rest, label, from});
            }
        });
        const auto levels = std::span(fresh_).first(to.levels.size());
        if (std::ranges::all_of(levels, &std::vector<Label>::empty)) return;
        for (std::vector<Label>& labels : levels) fronts_[node].push_back(store(labels, gap.end));
    }

    /// Crosses a gap without samples, after which all levels have the same ways.
    void carry(int node, const std::vector<int>& leaders) {
        const Trellis::Node& to = trellis_.nodes[node];
        const double to_go = *std::min_element(bounds_.of(node), bounds_.of(node) + to.levels.size());
        std::vector<Label> labels;
        for (const int leader : leaders) {
            const Trellis::Node& from = trellis_.nodes[leader];
            for (int i = 0; i < std::ssize(from.levels); ++i) {
                for (int label = fronts_[leader][i].begin; label < fronts_[leader][i].end; ++label) {
                    const double cost =
                        labels_[label].cost + sample_gaps_.own_cost(from.layer, from.levels[i]);
                    if (cost + to_go <= limit_)
                        labels.push_back({labels_[label].sample, cost, label, {leader, i}});
                }
            }
        }
        if (labels.empty()) return;
        // These pile up from room to room, and a dearer one can win back only one sample's penalty.
        constexpr std::size_t most_carried = 128;
        keep_cheapest_of_each_sample(labels);
        if (labels.size() > most_carried) {
            std::ranges::stable_sort(labels, {}, &Label::cost);
            labels.resize(most_carried);
        }
        fronts_[node].assign(to.levels.size(), store(labels, sample_gaps_.gaps[to.layer].end));
    }

    static void keep_cheapest_of_each_sample(std::vector<Label>& labels) {
        if (!std::ranges::is_sorted(labels, {}, &Label::sample))
            std::ranges::stable_sort(labels, {}, &Label::sample);
        std::size_t kept = 0;
        for (const Label& label : labels) {
            if (kept == 0 || label.sample - labels[kept - 1].sample > level_step) {
                labels[kept++] = label;
            } else if (label.cost < labels[kept - 1].cost) {
                labels[kept - 1] = label;
            }
        }
        labels.resize(kept);
    }

    /// Where the target is about to rise, a higher last sample is worth keeping only if it is cheaper; and
    /// the reverse.
    void drop_dominated(std::vector<Label>& labels, int next) const {
        const auto thin = [](const auto& begin, const auto& end) {
            auto kept = begin;
            for (auto label = begin; label != end; ++label) {
                if (kept == begin || label->cost < kept[-1].cost) *kept++ = *label;
            }
            return kept;
        };
        const double step = next > sample_steps ? 1 : judge_.target()[next] - judge_.target()[next - 1];
        if (step > 0) labels.erase(thin(labels.begin(), labels.end()), labels.end());
        if (step < 0) labels.erase(labels.begin(), thin(labels.rbegin(), labels.rend()).base());
    }

    /// Takes the labels, after which the sample `next` comes.
    Front store(std::vector<Label>& labels, int next) {
        keep_cheapest_of_each_sample(labels);
        drop_dominated(labels, next);
        const Front front = {static_cast<int>(labels_.size()),
                             static_cast<int>(labels_.size() + labels.size())};
        labels_.insert(labels_.end(), labels.begin(), labels.end());
        labels.clear();
        const auto cheaper = [&](int a, int b) { return labels_[a].cost <= labels_[b].cost ? a : b; };
        cheapest_below_.resize(front.end);
        cheapest_above_.resize(front.end);
        for (int i = front.begin; i < front.end; ++i)
            cheapest_below_[i] = i == front.begin ? i : cheaper(cheapest_below_[i - 1], i);
        for (int i = front.end - 1; i >= front.begin; --i)
            cheapest_above_[i] = i == front.end - 1 ? i : cheaper(i, cheapest_above_[i + 1]);
        return front;
    }

    std::optional<Pick> best_ending() const {
        Pick pick = {{}, unreachable};
        int label = 0;
        for (int node = 0; trellis_.nodes[node].count == 0; ++node) {
            for (int level = 0; level < std::ssize(fronts_[node]); ++level) {
                const Front front = fronts_[node][level];
                if (front.begin == front.end) continue;
                const double cost = labels_[cheapest_above_[front.begin]].cost + bounds_.of(node)[level];
                if (cost >= pick.cost) continue;
                pick = {{{node, level}}, cost};
                label = cheapest_above_[front.begin];
            }
        }
        if (pick.steps.empty()) return std::nullopt;
        for (; labels_[label].before > 0; label = labels_[label].before)
            pick.steps.push_back(labels_[label].from);
        std::ranges::reverse(pick.steps);
        return pick;
    }

    const Judge& judge_;
    const Trellis& trellis_;
    const SampleGaps& sample_gaps_;
    const CostsToGo& bounds_;
    double limit_ = 0;

    std::vector<std::vector<Front>> fronts_;  ///< For each level of each node; none if no way reaches it.
    std::vector<Label> labels_;
    std::vector<int> cheapest_below_;  ///< For each label, the cheapest of its front up to it...
    std::vector<int> cheapest_above_;  ///< ...and from it on.
    std::vector<std::vector<Label>> fresh_;
    std::vector<double> cutoffs_;
    std::array<Quadratic, 3> inner_;
    int inner_layer_ = -1;
};

}  // namespace

std::optional<Pick> best_smooth(const Judge& judge, const Trellis& trellis, const SampleGaps& sample_gaps,
                                const CostsToGo& bounds, double ceiling) {
    Pick plain = bounds.best();
    if (plain.cost >= ceiling) return std::nullopt;
    SmoothSearch search(judge, trellis, sample_gaps, bounds);
    plain.cost = search.cost_of(plain);
    std::optional<Pick> better = search.best_within(std::min(plain.cost, ceiling));
    if (better || plain.cost >= ceiling) return better;
    return plain;
}

}  // namespace crescendo::searching
