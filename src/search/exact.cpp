#include <algorithm>

#include "search/automaton.hpp"
#include "search/methods.hpp"

namespace crescendo::searching {
namespace {

/// More rooms always fit a curve better. So where nothing limits a segment, its limit is the longest of
/// some derivations by the rule weights, the same ones for every seed.
int usual_most(Workshop& shop, int segment) {
    constexpr int draws = 64;
    Random random(Seed{});
    int most = shop.drafter.rooms(segment).least;
    Part part;
    for (int i = 0; i < draws; ++i) {
        if (shop.drafter.phrases().draw(shop.problem.specs[segment].phrase, shop.drafter.rooms(segment),
                                        random, part))
            most = std::max(most, part.size());
    }
    return most;
}

CountRange lengths_to_search(Workshop& shop) {
    CountRange whole;
    for (int i = 0; i < std::ssize(shop.problem.specs); ++i) {
        const CountRange rooms = shop.drafter.rooms(i);
        const bool open = rooms.most == max_segment_rooms && !shop.settings.length;
        whole = {whole.least + rooms.least, whole.most + (open ? usual_most(shop, i) : rooms.most)};
    }
    if (!shop.settings.length) return whole;
    return {std::max(whole.least, shop.settings.length->least),
            std::min(whole.most, shop.settings.length->most)};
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
        levels.insert(levels.end(), judge.levels(family).begin(), judge.levels(family).end());
    std::ranges::sort(levels);
    levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
    for (auto& [bound, length] : ranked) {
        Lattice chain;
        for (int layer = length; layer >= 0; --layer)
            chain.prepend(layer, 0, std::span(levels).first(layer == 0 ? 1 : levels.size()));
        Spacing spacing(judge, length, {}, 0, length);
        for (Gap& gap : spacing.gaps) gap.sides = {};
        bound = CostsToGo(judge, chain, spacing).of(chain.source())[0];
    }
    std::ranges::sort(ranked);
    return ranked;
}

long work_of(const Lattice& lattice) {
    constexpr long edge_work = 8;
    long work = 0;
    for (const Lattice::Node& node : lattice.nodes)
        work += (node.count + 1) * (std::ssize(node.levels) + edge_work);
    return work;
}

struct Sequence {
    std::pair<double, double> leap_and_cost = {unreachable, unreachable};
    std::vector<int> families;
    std::vector<int> levels;
};

void improve_sequence(const Judge& judge, Lattice& lattice, int length, Sequence& best) {
    const double leap = narrow_to_join(judge, lattice);
    if (leap > best.leap_and_cost.first) return;
    const double ceiling = leap < best.leap_and_cost.first ? unreachable : best.leap_and_cost.second;
    const Spacing spacing(judge, length, {}, 0, length);
    narrow_unseen(spacing, lattice);
    const CostsToGo costs(judge, lattice, spacing);
    const std::optional<Pick> pick =
        judge.kind() == Fitness::rms ? costs.best() : best_smooth(judge, lattice, spacing, costs, ceiling);
    if (!pick || pick->cost >= ceiling) return;
    best = {{leap, pick->cost}, {}, {}};
    for (const Pick::Step step : pick->steps) {
        const Lattice::Node& node = lattice.nodes[step.node];
        best.families.push_back(node.family);
        best.levels.push_back(static_cast<int>(&node.levels[step.level] - judge.levels(node.family).data()));
    }
}

/// None if this parse breaks a limit on a room's links, which the automaton does not see.
std::optional<Draft> draft_of(Workshop& shop, const Automaton& automaton, const Sequence& sequence) {
    Draft draft;
    auto level = sequence.levels.begin();
    for (const std::vector<int>& script : automaton.parse(sequence.families, shop.random)) {
        std::optional<Part> part = shop.drafter.follow(static_cast<int>(draft.size()), script, shop.random);
        if (!part) return std::nullopt;
        for (Task& task : part->tasks) task.level = *level++;
        draft.push_back(std::move(*part));
    }
    return draft;
}

}  // namespace

std::optional<Optimum> find_optimum(Workshop& shop) {
    const bool rewrites =
        std::ranges::any_of(shop.problem.specs, [](const SegmentSpec& s) { return s.recipe.has_value(); });
    const bool skips = shop.settings.profile == Profile::speeder && shop.drafter.has_branches();
    if (rewrites || skips || !shop.judge.evenly_spaced()) return std::nullopt;

    // Past two rooms for each sample, more rooms gain nothing that matters.
    CountRange lengths = lengths_to_search(shop);
    const int enough = std::max(lengths.least + 16, 2 * sample_steps + 2);
    bool proved = lengths.most <= enough;
    lengths.most = std::min(lengths.most, enough);
    const Automaton automaton(shop.problem, shop.judge, shop.drafter, lengths.most);

    long work_left = 30'000'000 + 100'000L * lengths.least;
    Sequence best;
    for (const auto& [bound, length] : rank_lengths(shop.judge, automaton, lengths)) {
        if (std::pair(0.0, bound) >= best.leap_and_cost) break;
        Lattice lattice = automaton.lattice(length);
        work_left -= work_of(lattice);
        proved = proved && work_left >= 0;
        if (work_left < 0) break;
        improve_sequence(shop.judge, lattice, length, best);
    }
    constexpr int parses = 16;
    for (int i = 0; i < parses && !best.families.empty(); ++i) {
        if (std::optional<Draft> draft = draft_of(shop, automaton, best))
            return Optimum{std::move(*draft), proved};
    }
    return std::nullopt;
}

}  // namespace crescendo::searching
