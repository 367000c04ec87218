#include <algorithm>

#include "search/automaton.hpp"
#include "search/methods.hpp"

namespace crescendo::searching {
namespace {

/// More rooms always fit a curve better. So where nothing limits a segment, its limit is the longest of
/// some derivations by the rule weights, the same ones for every seed.
int usual_most(SearchContext& context, int segment) {
    constexpr int draws = 64;
    Random random(Seed{});
    const CountRange rooms = context.drafter.rooms(segment);
    int most = rooms.least;
    for (int i = 0; i < draws; ++i) {
        if (const auto part =
                context.drafter.phrases().draw(context.problem.specs[segment].phrase, rooms, random))
            most = std::max(most, part->size());
    }
    return most;
}

CountRange lengths_to_search(SearchContext& context) {
    CountRange whole;
    for (int i = 0; i < std::ssize(context.problem.specs); ++i) {
        const CountRange rooms = context.drafter.rooms(i);
        const bool open = rooms.most == max_segment_rooms && !context.settings.length;
        whole = {whole.least + rooms.least, whole.most + (open ? usual_most(context, i) : rooms.most)};
    }
    if (!context.settings.length) return whole;
    return {std::max(whole.least, context.settings.length->least),
            std::min(whole.most, context.settings.length->most)};
}

/// For each length that the automaton accepts, a cost that none of its missions is under: the best if any
/// room could have any level. The most promising come first.
std::vector<std::pair<double, int>> rank_lengths(const Judge& judge, const Automaton& automaton,
                                                 CountRange lengths) {
    std::vector<std::pair<double, int>> ranked;
    for (int length = lengths.least; length <= lengths.most; ++length) {
        if (automaton.accepts(length)) ranked.emplace_back(0, length);
    }
    if (ranked.size() < 2) return ranked;
    std::vector<double> levels;
    for (int family = safe_family_count; family < judge.families(); ++family)
        std::ranges::copy(judge.levels(family), std::back_inserter(levels));
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    for (auto& [bound, length] : ranked) {
        Trellis chain;
        for (int layer = length; layer >= 0; --layer)
            chain.prepend(layer, 0, std::span(levels).first(layer == 0 ? 1 : levels.size()));
        SampleGaps sample_gaps(judge, length, {}, 0, length);
        for (Gap& gap : sample_gaps.gaps) gap.sides = {};
        bound = CostsToGo(judge, chain, sample_gaps).of(chain.source())[0];
    }
    std::ranges::sort(ranked);
    return ranked;
}

std::int64_t work_of(const Trellis& trellis) {
    constexpr std::int64_t edge_work = 8;
    std::int64_t work = 0;
    for (const Trellis::Node& node : trellis.nodes)
        work += (node.count + 1) * (std::ssize(node.levels) + edge_work);
    return work;
}

struct Sequence {
    std::pair<double, double> leap_and_cost = {unreachable, unreachable};
    std::vector<int> families;
    std::vector<int> levels;
};

void improve_sequence(const Judge& judge, Trellis& trellis, int length, Sequence& best) {
    const double leap = narrow_to_join(judge, trellis);
    if (leap > best.leap_and_cost.first) return;
    const double ceiling = leap < best.leap_and_cost.first ? unreachable : best.leap_and_cost.second;
    const SampleGaps sample_gaps(judge, length, {}, 0, length);
    narrow_unseen(sample_gaps, trellis);
    const CostsToGo costs(judge, trellis, sample_gaps);
    const std::optional<Pick> pick = judge.settings().fitness == Fitness::rms
                                         ? costs.best()
                                         : best_smooth(judge, trellis, sample_gaps, costs, ceiling);
    if (!pick || pick->cost >= ceiling) return;
    best = {{leap, pick->cost}, {}, {}};
    for (const Pick::Step step : pick->steps) {
        const Trellis::Node& node = trellis.nodes[step.node];
        best.families.push_back(node.family);
        best.levels.push_back(static_cast<int>(&node.levels[step.level] - judge.levels(node.family).data()));
    }
}

/// None if this parse breaks a limit on a room's links, which the automaton does not see.
std::optional<Draft> draft_of(SearchContext& context, const Automaton& automaton, const Sequence& sequence) {
    Draft draft;
    auto level = sequence.levels.begin();
    for (const std::vector<int>& script : automaton.parse(sequence.families, context.random)) {
        std::optional<Part> part = context.drafter.follow(static_cast<int>(draft.size()), script);
        if (!part) return std::nullopt;
        for (Task& task : part->tasks) task.level = *level++;
        draft.push_back(std::move(*part));
    }
    return draft;
}

}  // namespace

std::optional<Optimum> find_optimum(SearchContext& context) {
    const bool rewrites =
        std::ranges::any_of(context.problem.specs, [](const SegmentSpec& s) { return s.recipe.has_value(); });
    const bool skips = context.settings.profile == Profile::speeder && context.drafter.has_branches();
    if (rewrites || skips || !context.judge.evenly_spaced()) return std::nullopt;

    // Past two rooms for each sample, more rooms gain nothing that matters.
    CountRange lengths = lengths_to_search(context);
    const int enough = std::max(lengths.least + 16, 2 * sample_steps + 2);
    bool proved = lengths.most <= enough;
    lengths.most = std::min(lengths.most, enough);
    const Automaton automaton(context.judge, context.drafter, lengths.most);

    std::int64_t work_left = 30'000'000 + std::int64_t{100'000} * lengths.least;
    Sequence best;
    for (const auto& [bound, length] : rank_lengths(context.judge, automaton, lengths)) {
        if (std::pair(0.0, bound) >= best.leap_and_cost) break;
        Trellis trellis = automaton.trellis(length);
        work_left -= work_of(trellis);
        proved = proved && work_left >= 0;
        if (work_left < 0) break;
        improve_sequence(context.judge, trellis, length, best);
    }
    constexpr int parses = 16;
    for (int i = 0; i < parses && !best.families.empty(); ++i) {
        if (std::optional<Draft> draft = draft_of(context, automaton, best))
            return Optimum{std::move(*draft), proved};
    }
    return std::nullopt;
}

}  // namespace crescendo::searching
