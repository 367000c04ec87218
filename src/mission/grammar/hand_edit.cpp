#include "mission/grammar/hand_edit.hpp"

#include <algorithm>

#include "mission/grammar/task_graph.hpp"

namespace crescendo {
namespace {

constexpr int max_hand_edits = 200;
constexpr int max_offers_of_a_rule = 4;
constexpr int tries_for_an_alternative = 100;

std::optional<TaskGraph> edited_graph(const Grammar& grammar, const SegmentSpec& spec,
                                      const SegmentTrace& trace) {
    Chooser choices(trace.choices);
    std::optional<TaskGraph> graph = expand_phrase(grammar, spec, grammar.weights, choices);
    if (!graph) return std::nullopt;
    if (spec.recipe &&
        !apply_recipe(grammar, grammar.recipes[*spec.recipe], grammar.weights, choices, *graph)) {
        return std::nullopt;
    }
    graph->spare_rooms = max_segment_rooms - static_cast<int>(graph->rooms.size());
    Chooser edits(trace.edits);
    for (int done = 0; edits.made().size() < trace.edits.size(); ++done) {
        const std::optional<int> rewrite = edits.uniform(static_cast<int>(grammar.rewrites.size()));
        if (!rewrite || done == max_hand_edits) return std::nullopt;
        const Matches matches = find_matches(grammar, *rewrite, *graph);
        const std::optional<int> match = edits.uniform(matches.size());
        if (!match || !apply_rewrite(grammar, *rewrite, matches[*match], grammar.weights, edits, *graph)) {
            return std::nullopt;
        }
    }
    for (int room = 0; room < std::ssize(graph->rooms); ++room) graph->rooms[room].origin = room;
    return graph;
}

/// One non-terminal of a derivation: its choices are those from `begin` up to `end`.
struct Subtree {
    int symbol = 0;
    std::ptrdiff_t begin = 0;
    std::ptrdiff_t end = 0;
};

/// The innermost symbol with a choice of alternatives that a room of the phrase grew from.
std::optional<Subtree> subtree_round(const Grammar& grammar, const Phrase& phrase,
                                     std::span<const int> choices, int room) {
    std::vector<std::optional<Word>> pending(phrase.rbegin(), phrase.rend());  // None ends a subtree.
    std::vector<std::pair<Subtree, int>> open;                                 // With the rooms before it.
    std::ptrdiff_t next = 0;
    int rooms = 1;
    while (!pending.empty()) {
        const std::optional<Word> word = pending.back();
        pending.pop_back();
        if (!word) {
            const auto [tree, before] = open.back();
            open.pop_back();
            if (before <= room && room < rooms && grammar.nonterminals[tree.symbol].count > 1) {
                return Subtree{tree.symbol, tree.begin, next};
            }
        } else if (word->kind == Word::Kind::terminal) {
            ++rooms;
        } else if (word->kind == Word::Kind::nonterminal) {
            open.emplace_back(Subtree{word->index, next}, rooms);
            const Phrase& grown =
                grammar.productions[grammar.nonterminals[word->index].first + choices[next++]];
            pending.emplace_back();
            pending.insert(pending.end(), grown.rbegin(), grown.rend());
        }
    }
    return std::nullopt;
}

/// `trace` with one subtree grown again from another alternative. The recipe follows as far as it can.
std::optional<SegmentTrace> regrown(const Grammar& grammar, const SegmentSpec& spec, SegmentTrace trace,
                                    const Subtree& tree, int alternative, Random& random) {
    Weights weights = grammar.weights;
    double& weight = weights[grammar.nonterminals[tree.symbol].first + alternative];
    if (weight == 0) weight = 1;  // A chooser passes over a choice that has no weight.
    const std::vector<int> script = {alternative};
    Chooser inner(script, random);
    TaskGraph scratch{.rooms = {{}}};
    if (!expand_room(grammar, {Word::Kind::nonterminal, tree.symbol}, 0, weights, inner, scratch))
        return std::nullopt;
    const auto at = trace.choices.erase(trace.choices.begin() + tree.begin, trace.choices.begin() + tree.end);
    trace.choices.insert(at, inner.made().begin(), inner.made().end());
    Chooser outer(trace.choices, random);
    const std::optional<Derivation> derivation = derive(grammar, spec, weights, outer);
    if (!derivation) return std::nullopt;
    return SegmentTrace{derivation->choices, {}, trace.edits};
}

}  // namespace

std::optional<Derivation> derive_with_edits(const Grammar& grammar, const SegmentSpec& spec,
                                            const SegmentTrace& trace) {
    std::optional<TaskGraph> graph = edited_graph(grammar, spec, trace);
    return graph ? finish_graph(grammar, std::move(*graph)) : std::nullopt;
}

std::vector<HandEdit> hand_edits_at(const Grammar& grammar, const SegmentSpec& spec,
                                    const SegmentTrace& trace, int node, Seed seed) {
    const std::optional<Derivation> present = derive_with_edits(grammar, spec, trace);
    if (!present) return {};
    const TaskGraph graph = *edited_graph(grammar, spec, trace);
    const int room = present->origins.at(node);
    Random random(seed);
    std::vector<HandEdit> edits;
    const auto offer = [&](int rule, std::span<const int> rooms, SegmentTrace result) {
        std::optional<Derivation> derivation = derive_with_edits(grammar, spec, result);
        if (!derivation) return false;
        std::vector<int> nodes;
        for (const int matched : rooms) {
            nodes.push_back(
                static_cast<int>(std::ranges::find(present->origins, matched) - present->origins.begin()));
        }
        edits.push_back({rule, nodes, std::move(result), std::move(derivation->segment)});
        return true;
    };

    for (int rewrite = 0; rewrite < std::ssize(grammar.rewrites); ++rewrite) {
        const Matches matches = find_matches(grammar, rewrite, graph);
        for (int match = 0, offers = 0; match < matches.size() && offers < max_offers_of_a_rule; ++match) {
            if (std::ranges::count(matches[match], room) == 0) continue;
            TaskGraph scratch = graph;
            Chooser chooser(random);
            if (!apply_rewrite(grammar, rewrite, matches[match], grammar.weights, chooser, scratch)) continue;
            SegmentTrace result = {trace.choices, {}, trace.edits};
            result.edits.insert(result.edits.end(), {rewrite, match});
            std::ranges::copy(chooser.made(), std::back_inserter(result.edits));
            if (offer(grammar.rule_of_rewrite(rewrite), matches[match], std::move(result))) ++offers;
        }
    }

    const std::optional<Subtree> tree = subtree_round(grammar, spec.phrase, trace.choices, room);
    for (int other = 0; tree && other < grammar.nonterminals[tree->symbol].count; ++other) {
        for (int tries = 0; other != trace.choices[tree->begin] && tries < tries_for_an_alternative;
             ++tries) {
            const std::optional<SegmentTrace> result = regrown(grammar, spec, trace, *tree, other, random);
            if (result && offer(grammar.nonterminals[tree->symbol].first + other, {&room, 1}, *result)) break;
        }
    }
    return edits;
}

}  // namespace crescendo
