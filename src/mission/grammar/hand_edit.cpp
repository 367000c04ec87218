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
    if (!graph || !apply_recipe(grammar, spec, grammar.weights, choices, *graph)) return std::nullopt;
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

/// `trace` with one subtree grown again from another alternative. The recipe follows as far as it can.
std::optional<SegmentTrace> regrown(const Grammar& grammar, const SegmentSpec& spec, SegmentTrace trace,
                                    const Subtree& tree, int alternative, Random& random) {
    Weights weights = grammar.weights;
    double& weight = weights[grammar.nonterminals[tree.symbol.index].first + alternative];
    if (weight == 0) weight = 1;  // A chooser passes over a choice that has no weight.
    const std::vector<int> script = {alternative};
    Chooser inner(script, random);
    TaskGraph scratch{.rooms = {{}}};
    if (!expand_room(grammar, tree.symbol, 0, weights, inner, scratch)) return std::nullopt;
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

    // The innermost symbol with a choice of alternatives that the room grew from. Room 0 is the entrance.
    const std::vector<Subtree> trees = subtrees_of(grammar, spec.phrase, trace.choices);
    const auto tree = std::find_if(trees.rbegin(), trees.rend(), [&](const Subtree& one) {
        return one.begin_room < room && room <= one.end_room &&
               grammar.nonterminals[one.symbol.index].count > 1;
    });
    if (tree == trees.rend()) return edits;
    const Nonterminal& symbol = grammar.nonterminals[tree->symbol.index];
    for (int other = 0; other < symbol.count; ++other) {
        if (other == trace.choices[tree->begin]) continue;
        for (int tries = 0; tries < tries_for_an_alternative; ++tries) {
            const std::optional<SegmentTrace> result = regrown(grammar, spec, trace, *tree, other, random);
            if (result && offer(symbol.first + other, {&room, 1}, *result)) break;
        }
    }
    return edits;
}

}  // namespace crescendo
