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
    if (!apply_recipe(grammar, spec, weights, chooser, *graph)) {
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

/// The productions that give more rooms than is middling for their symbol.
std::vector<int> longer_rules(const Grammar& grammar) {
    const std::vector<CountRange> counts = room_counts(grammar, grammar.weights);
    const auto size = [&](int rule) {
        const CountRange count = room_count(grammar.productions[rule], counts);
        return count.least + count.most;
    };
    std::vector<int> longer;
    for (const Nonterminal& symbol : grammar.nonterminals) {
        const auto [least, most] = std::ranges::minmax(symbol.rules() | std::views::transform(size));
        for (const int rule : symbol.rules()) {
            if (2 * size(rule) > least + most) longer.push_back(rule);
        }
    }
    return longer;
}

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
    constexpr std::int64_t most_work = 60'000'000;
    // For room counts that plain draws seldom give, later tries favour the longer rules or the shorter.
    constexpr double bias_step = 1.15;
    constexpr double most_bias = 1e9;
    double bias = 1;
    std::vector<int> longer;
    Weights biased = weights;
    Refusal furthest = Refusal::too_long;
    int tries = 0;
    for (std::int64_t work = 0; tries < most_tries && work < most_work; ++tries) {
        Chooser chooser(random);
        Refusal refusal{};
        if (auto derivation = try_deriving(grammar, spec, biased, chooser, refusal))
            return std::move(*derivation);
        furthest = std::max(furthest, refusal);
        work += chooser.work();
        if (tries < plain_tries) continue;
        if (tries == plain_tries) longer = longer_rules(grammar);
        if (refusal == Refusal::too_short) bias = std::min(bias * bias_step, most_bias);
        if (refusal == Refusal::too_long) bias = std::max(bias / bias_step, 1 / most_bias);
        for (const int rule : longer) biased[rule] = weights[rule] * bias;
    }
    refuse_spec(grammar, spec, furthest, tries);
}

std::vector<Subtree> subtrees_of(const Grammar& grammar, const Phrase& phrase, std::span<const int> choices) {
    std::vector<Subtree> trees;
    std::vector<int> open;
    std::vector<std::optional<Word>> pending(phrase.rbegin(),
                                             phrase.rend());  // None ends the last open tree.
    for (int rooms = 0; !pending.empty();) {
        const std::optional<Word> word = pending.back();
        pending.pop_back();
        const int next = static_cast<int>(trees.size());
        if (!word) {
            trees[open.back()].end = next;
            trees[open.back()].end_room = rooms;
            open.pop_back();
        } else if (word->kind == Word::Kind::terminal) {
            ++rooms;
        } else if (word->kind == Word::Kind::nonterminal) {
            trees.push_back({.symbol = *word, .begin = next, .begin_room = rooms});
            open.push_back(next);
            const Phrase& grown =
                grammar.productions[grammar.nonterminals[word->index].first + choices[next]];
            pending.emplace_back();
            pending.insert(pending.end(), grown.rbegin(), grown.rend());
        }
    }
    return trees;
}

int count_tasks(const Segment& segment) {
    return static_cast<int>(std::ranges::count_if(segment.nodes, &Node::is_task));
}

bool assign_levels(Segment& segment, std::span<const int> levels) {
    std::size_t next = 0;
    for (Node& node : segment.nodes) {
        if (!node.is_task()) continue;
        if (next == levels.size()) return false;
        const int level = levels[next++];
        if (level < 0 || level >= std::ssize(node.terminal->levels)) return false;
        node.difficulty = node.terminal->levels[level];
    }
    return next == levels.size();
}

}  // namespace crescendo
