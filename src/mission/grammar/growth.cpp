#include "mission/grammar/growth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "mission/grammar/derive.hpp"

namespace crescendo {
namespace {

double mean_rooms(const Phrase& phrase, const std::vector<double>& means) {
    double sum = 0;
    for (const Word word : phrase) {
        if (word.is_symbol()) sum += word.kind == Word::Kind::terminal ? 1 : means[word.index];
    }
    return sum;
}

/// Whether the phrase's mean size keeps rising however deep its derivations go.
bool grows_without_bound(const Grammar& grammar, const Phrase& phrase) {
    constexpr int rounds = 2000;
    constexpr double ceiling = 1e12;
    const std::vector<double> chances = chances_of(grammar, grammar.weights);
    std::vector<double> means(grammar.nonterminals.size());
    double halfway = 0;
    for (int round = 0; round < rounds; ++round) {
        bool changed = false;
        for (std::size_t i = means.size(); i-- > 0;) {
            double mean = 0;
            for (const int rule : grammar.nonterminals[i].rules())
                mean += chances[rule] * mean_rooms(grammar.productions[rule], means);
            mean = std::min(mean, ceiling);
            changed = changed || mean > means[i] * (1 + 1e-9);
            means[i] = mean;
        }
        if (!changed) return mean_rooms(phrase, means) > max_segment_rooms;
        if (round == rounds / 2) halfway = mean_rooms(phrase, means);
    }
    // On the edge between ending and exploding, the mean rises by the same amount every round.
    return mean_rooms(phrase, means) > std::min(1.9 * halfway, double{max_segment_rooms});
}

CountRange rooms_added(const Grammar& grammar, const RecipeStep& step,
                       const std::vector<CountRange>& counts) {
    CountRange once = {step.rewrites.empty() ? 0 : countless_rooms, 0};
    for (const int index : step.rewrites) {
        const Rewrite& rewrite = grammar.rewrites[index];
        CountRange added;
        for (std::size_t node = 0; node < rewrite.right.size(); ++node) {
            if (!rewrite.right[node]) continue;
            const CountRange grown = room_count({&*rewrite.right[node], 1}, counts);
            const int replaced = node < rewrite.left.size() ? 1 : 0;
            added = {added.least + grown.least - replaced, added.most + grown.most - replaced};
        }
        once = {std::min(once.least, added.least), std::max(once.most, added.most)};
    }
    return {once.least * step.times.least, once.most * step.times.most};
}

CountRange capped_sum(CountRange one, CountRange other) {
    return {std::min(one.least + other.least, countless_rooms),
            std::min(one.most + other.most, countless_rooms)};
}

}  // namespace

Usage usage_of(const Grammar& grammar, std::span<const SegmentSpec> specs) {
    Usage usage{std::vector<bool>(grammar.families.size()), std::vector<bool>(grammar.nonterminals.size()),
                std::vector<bool>(grammar.rewrites.size()), std::vector<bool>(grammar.recipes.size())};
    Phrase pending;
    for (const SegmentSpec& spec : specs) {
        std::ranges::copy(spec.phrase, std::back_inserter(pending));
        if (!spec.recipe || usage.recipes[*spec.recipe]) continue;
        usage.recipes[*spec.recipe] = true;
        for (const RecipeStep& step : grammar.recipes[*spec.recipe].steps) {
            if (step.times.most == 0) continue;
            for (const int rewrite : step.rewrites) {
                usage.rewrites[rewrite] = true;
                for (const std::optional<Word>& word : grammar.rewrites[rewrite].right) {
                    if (word) pending.push_back(*word);
                }
            }
        }
    }
    while (!pending.empty()) {
        const Word word = pending.back();
        pending.pop_back();
        if (word.kind == Word::Kind::terminal) usage.families[word.index] = true;
        if (word.kind != Word::Kind::nonterminal || usage.nonterminals[word.index]) continue;
        usage.nonterminals[word.index] = true;
        for (const int rule : grammar.nonterminals[word.index].rules())
            std::ranges::copy(grammar.productions[rule], std::back_inserter(pending));
    }
    return usage;
}

Usage usage_of(const Grammar& grammar, const SegmentSpec& spec) {
    return usage_of(grammar, std::span(&spec, 1));
}

std::vector<int> families_of(const Grammar& grammar, const Phrase& words) {
    const Usage usage = usage_of(grammar, SegmentSpec{words});
    std::vector<int> families;
    for (int family = 0; family < std::ssize(usage.families); ++family) {
        if (usage.families[family]) families.push_back(family);
    }
    return families;
}

std::vector<double> chances_of(const Grammar& grammar, const Weights& weights) {
    std::vector<double> chances;
    for (const Nonterminal& symbol : grammar.nonterminals) {
        const auto own = std::span(weights).subspan(symbol.first, symbol.count);
        const double total = std::accumulate(own.begin(), own.end(), 0.0);
        for (const double weight : own) chances.push_back(total > 0 ? weight / total : 1.0 / symbol.count);
    }
    return chances;
}

std::string rooms_text(CountRange count) {
    if (count.least == countless_rooms) return fmt::format("over {}", max_segment_rooms);
    if (count.least == count.most) return std::to_string(count.least);
    if (count.most >= max_segment_rooms) return fmt::format("{} or more", count.least);
    return fmt::format("{} to {}", count.least, count.most);
}

CountRange room_count(std::span<const Word> words, const std::vector<CountRange>& counts) {
    CountRange sum;
    for (const Word word : words) {
        if (word.kind == Word::Kind::terminal) sum = capped_sum(sum, {1, 1});
        if (word.kind == Word::Kind::nonterminal) sum = capped_sum(sum, counts[word.index]);
    }
    return sum;
}

std::vector<CountRange> room_counts(const Grammar& grammar, const Weights& weights) {
    const std::vector<double> chances = chances_of(grammar, weights);
    std::vector<CountRange> counts(grammar.nonterminals.size(), {countless_rooms, 0});
    bool changed = true;
    for (std::size_t round = 0; changed; ++round) {
        changed = false;
        for (std::size_t i = counts.size(); i-- > 0;) {
            CountRange best = counts[i];
            for (const int rule : grammar.nonterminals[i].rules()) {
                if (chances[rule] == 0) continue;
                const CountRange count = room_count(grammar.productions[rule], counts);
                best = {std::min(best.least, count.least), std::max(best.most, count.most)};
            }
            // What still grows after a round for each symbol feeds on itself.
            if (round > counts.size() && best.most > counts[i].most) best.most = countless_rooms;
            changed = changed || best != counts[i];
            counts[i] = best;
        }
    }
    return counts;
}

void check_that_symbols_end(const Grammar& grammar) {
    const std::vector<double> chances = chances_of(grammar, grammar.weights);
    std::vector<bool> ends(grammar.nonterminals.size());
    // For a symbol that does not end, one in its alternatives that does not end either.
    std::vector<int> blockers(ends.size());
    const auto blocks = [&](Word word) { return word.kind == Word::Kind::nonterminal && !ends[word.index]; };
    for (bool changed = true; changed;) {
        changed = false;
        for (std::size_t i = ends.size(); i-- > 0;) {
            for (const int rule : grammar.nonterminals[i].rules()) {
                if (ends[i] || chances[rule] == 0) continue;
                const auto blocker = std::ranges::find_if(grammar.productions[rule], blocks);
                if (blocker == grammar.productions[rule].end()) {
                    ends[i] = changed = true;
                } else {
                    blockers[i] = blocker->index;
                }
            }
        }
    }
    std::size_t culprit = std::find(ends.begin(), ends.end(), false) - ends.begin();
    if (culprit == ends.size()) return;
    // Follows the blame until it comes round, to name a symbol of the cycle and not one that only uses it.
    for (std::vector<bool> blamed(ends.size()); !blamed[culprit]; culprit = blockers[culprit])
        blamed[culprit] = true;
    const Nonterminal& symbol = grammar.nonterminals[culprit];
    throw InputError(
        {grammar.place.file, grammar.rules[symbol.first].line},
        fmt::format("\"{}\" never ends: whatever is drawn, a non-terminal remains", symbol.symbol),
        "give it an alternative of terminals alone, with a weight above 0");
}

CountRange possible_rooms(const Grammar& grammar, const SegmentSpec& spec) {
    const std::vector<CountRange> counts = room_counts(grammar, grammar.weights);
    CountRange possible = room_count(spec.phrase, counts);
    if (spec.recipe) {
        for (const RecipeStep& step : grammar.recipes[*spec.recipe].steps) {
            possible = capped_sum(possible, rooms_added(grammar, step, counts));
        }
    }
    return possible;
}

int check_spec(const Grammar& grammar, const SegmentSpec& spec) {
    const CountRange possible = possible_rooms(grammar, spec);
    const CountRange wanted = spec.rooms.value_or(CountRange{1, max_segment_rooms});
    const int fewest = std::max(wanted.least, possible.least);
    if (fewest > max_segment_rooms) {
        throw InputError(spec.place, fmt::format("the segment would have over {} rooms", max_segment_rooms),
                         "make it smaller, or split it into several");
    }
    if (wanted.most < possible.least || wanted.least > possible.most) {
        throw InputError(spec.place,
                         fmt::format("the mission gives {} rooms, and not the {} asked for",
                                     rooms_text(possible), rooms_text(wanted)),
                         "change the number of rooms, or the mission");
    }
    if (!spec.rooms && possible.most == countless_rooms && grows_without_bound(grammar, spec.phrase)) {
        throw InputError(
            spec.place,
            fmt::format("by the weights in {}, the mission grows without bound", grammar.place.file),
            "give the alternatives that end more weight, or limit the number of rooms");
    }
    // Gaps between the counts, and rules that never fit, show only in a trial. Long segments would slow it.
    constexpr int longest_trial = 100;
    if (wanted.least <= longest_trial) {
        Random random{Seed()};
        draw_derivation(grammar, spec, grammar.weights, random);
    }
    return fewest;
}

}  // namespace crescendo
