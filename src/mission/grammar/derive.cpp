#include "mission/grammar/derive.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mission/grammar/growth.hpp"
#include "mission/grammar/task_graph.hpp"

namespace crescendo {
namespace {

enum class Refusal { too_long, too_short, recipe_unfit, unplayable };

std::optional<Derivation> try_deriving(const Grammar& grammar, const SegmentSpec& spec,
                                       const Weights& weights, Chooser& chooser, Refusal& refusal) {
    refusal = Refusal::too_long;
    std::optional<TaskGraph> graph = expand_phrase(grammar, spec, weights, chooser);
    if (!graph) return std::nullopt;
    if (spec.recipe && !apply_recipe(grammar, grammar.recipes[*spec.recipe], weights, chooser, *graph)) {
        if (graph->spare_rooms > 0) refusal = Refusal::recipe_unfit;
        return std::nullopt;
    }
    refusal = Refusal::too_short;
    if (spec.rooms && std::ssize(graph->rooms) - (spec.last ? 2 : 1) < spec.rooms->least) return std::nullopt;
    refusal = Refusal::unplayable;
    std::optional<Derivation> derivation = finish_graph(grammar, std::move(*graph), &chooser);
    if (derivation) derivation->choices = chooser.made();
    return derivation;
}

/// Bends the weights toward longer or shorter missions, for room counts that plain draws seldom give.
class LengthBias {
public:
    LengthBias(const Grammar& grammar, const Weights& weights) : plain_(weights), weights_(weights) {
        const std::vector<CountRange> counts = room_counts(grammar);
        for (const Nonterminal& symbol : grammar.nonterminals) {
            const auto size = [&](int i) {
                const CountRange count = room_count(grammar.productions[symbol.first + i], counts);
                return count.least + count.most;
            };
            int least = size(0);
            int most = least;
            for (int i = 1; i < symbol.count; ++i) {
                least = std::min(least, size(i));
                most = std::max(most, size(i));
            }
            for (int i = 0; i < symbol.count; ++i) {
                if (2 * size(i) > least + most) longer_.push_back(symbol.first + i);
            }
        }
    }

    const Weights& weights() const { return weights_; }

    void answer(Refusal refusal) {
        constexpr double stride = 1.15;
        constexpr double furthest = 1e9;
        if (refusal == Refusal::too_short) factor_ = std::min(factor_ * stride, furthest);
        if (refusal == Refusal::too_long) factor_ = std::max(factor_ / stride, 1 / furthest);
        for (const int rule : longer_) weights_[rule] = plain_[rule] * factor_;
    }

private:
    const Weights& plain_;
    Weights weights_;
    std::vector<int> longer_;
    double factor_ = 1;
};

[[noreturn]] void refuse_spec(const Grammar& grammar, const SegmentSpec& spec, Refusal furthest, int tries) {
    if (furthest == Refusal::unplayable) {
        throw InputError(
            spec.place, fmt::format("none of {} missions drawn could be played", tries),
            fmt::format("see that the rules put no key behind its own door, keep to each terminal's "
                        "links, and make at most {} kinds of key and {} relics",
                        max_segment_keys, max_segment_relics));
    }
    if (furthest == Refusal::recipe_unfit) {
        throw InputError(spec.place,
                         fmt::format("the recipe \"{}\" fitted none of {} missions drawn",
                                     grammar.recipes[*spec.recipe].name, tries),
                         "lower the counts of its steps, or loosen the left sides of its rules");
    }
    const CountRange rooms = spec.rooms.value_or(CountRange{1, max_segment_rooms});
    throw InputError(
        spec.place,
        fmt::format("none of {} missions drawn had {} to {} rooms", tries, rooms.least, rooms.most),
        "allow more room counts, or change the mission");
}

bool is_task_node(const Node& node) {
    return node.terminal->role == Role::task;
}

}  // namespace

std::optional<Derivation> derive(const Grammar& grammar, const SegmentSpec& spec, const Weights& weights,
                                 Chooser& chooser) {
    Refusal refusal{};
    return try_deriving(grammar, spec, weights, chooser, refusal);
}

Derivation draw_derivation(const Grammar& grammar, const SegmentSpec& spec, const Weights& weights,
                           Random& random) {
    constexpr int plain_tries = 64;
    constexpr int most_tries = 20'000;
    constexpr long most_work = 60'000'000;
    std::optional<LengthBias> bias;
    Refusal furthest = Refusal::too_long;
    int tries = 0;
    for (long work = 0; tries < most_tries && work < most_work; ++tries) {
        if (tries == plain_tries) bias.emplace(grammar, weights);
        Chooser chooser(random);
        Refusal refusal{};
        auto derivation = try_deriving(grammar, spec, bias ? bias->weights() : weights, chooser, refusal);
        if (derivation) return std::move(*derivation);
        if (bias) bias->answer(refusal);
        furthest = std::max(furthest, refusal);
        work += chooser.work();
    }
    refuse_spec(grammar, spec, furthest, tries);
}

std::optional<std::vector<int>> draw_word(const Grammar& grammar, Word word, const Weights& weights,
                                          Random& random, int most_rooms) {
    if (!word.is_symbol()) return std::vector<int>();
    if (most_rooms < 1) return std::nullopt;
    TaskGraph graph{.rooms = {{}}, .spare_rooms = most_rooms - 1};
    Chooser chooser(random);
    if (!expand_room(grammar, word, 0, weights, chooser, graph)) return std::nullopt;
    return chooser.made();
}

int count_tasks(const Segment& segment) {
    return static_cast<int>(std::count_if(segment.nodes.begin(), segment.nodes.end(), is_task_node));
}

bool assign_levels(Segment& segment, std::span<const int> levels) {
    std::size_t next = 0;
    for (Node& node : segment.nodes) {
        if (!is_task_node(node)) continue;
        if (next == levels.size()) return false;
        const int level = levels[next++];
        if (level < 0 || level >= std::ssize(node.terminal->levels)) return false;
        node.difficulty = node.terminal->levels[level];
    }
    return next == levels.size();
}

std::vector<int> draw_levels(const Segment& segment, Random& random) {
    std::vector<int> levels;
    levels.reserve(segment.nodes.size());
    for (const Node& node : segment.nodes) {
        if (is_task_node(node))
            levels.push_back(random.below(static_cast<int>(node.terminal->levels.size())));
    }
    return levels;
}

}  // namespace crescendo
