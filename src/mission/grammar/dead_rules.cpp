#include "mission/grammar/dead_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mission/grammar/derive.hpp"
#include "mission/grammar/growth.hpp"

namespace crescendo {
namespace {

constexpr int draws_for_each_spec = 2000;

/// The non-terminals that nothing else leads to. Of those that only lead to each other, the first.
Phrase root_symbols(const Grammar& grammar) {
    Phrase roots;
    std::vector<bool> covered(grammar.nonterminals.size());
    for (int index = 0; index < std::ssize(covered); ++index) {
        if (covered[index]) continue;
        const Word word{Word::Kind::nonterminal, index};
        const std::vector<bool> used = usage_of(grammar, SegmentSpec{.phrase = {word}}).nonterminals;
        std::erase_if(roots, [&](Word root) { return used[root.index]; });
        for (std::size_t i = 0; i < covered.size(); ++i) covered[i] = covered[i] || used[i];
        roots.push_back(word);
    }
    return roots;
}

std::vector<SegmentSpec> likely_specs(const Grammar& grammar) {
    constexpr int spare_rooms = 200;
    constexpr std::size_t most_specs = 10'000;
    const std::vector<CountRange> counts = room_counts(grammar, grammar.weights);
    std::vector<SegmentSpec> specs;
    for (const Word root : root_symbols(grammar)) {
        const CountRange rooms = {1, counts[root.index].least + spare_rooms};
        specs.push_back({.phrase = {root}, .rooms = rooms});
        for (int recipe = 0; recipe < std::ssize(grammar.recipes) && specs.size() < most_specs; ++recipe)
            specs.push_back({.phrase = {root}, .rooms = rooms, .recipe = recipe});
    }
    return specs;
}

/// For each rule, whether it made part of an accepted mission. If the missions are too large to tell, all
/// did.
std::vector<bool> sample_rules(const Grammar& grammar, std::span<const SegmentSpec> specs) {
    constexpr std::int64_t most_work = 20'000'000;
    // Equal weights, so that a rule that is merely rare is not taken for dead.
    Weights even = grammar.weights;
    for (double& weight : even) weight = weight > 0 ? 1 : 0;
    std::vector<bool> used(grammar.rules.size());
    Random random{Seed()};
    std::int64_t work = 0;
    for (int draw = 0; draw < draws_for_each_spec; ++draw) {
        for (const SegmentSpec& spec : specs) {
            Chooser chooser(random);
            const auto derivation = derive(grammar, spec, draw % 2 == 0 ? even : grammar.weights, chooser);
            for (const int rule : derivation ? derivation->rules : std::vector<int>()) used[rule] = true;
            work += chooser.work();
            if (work > most_work) return std::vector<bool>(used.size(), true);
        }
    }
    return used;
}

}  // namespace

std::vector<Fault> find_dead_rules(const Grammar& grammar, std::span<const SegmentSpec> specs) {
    const std::vector<SegmentSpec> tried =
        specs.empty() ? likely_specs(grammar) : std::vector(specs.begin(), specs.end());
    const Usage usage = usage_of(grammar, tried);
    const std::vector<bool> was_drawn = sample_rules(grammar, tried);
    const std::vector<double> chances = chances_of(grammar, grammar.weights);
    const std::string never_drawn = fmt::format("it was part of no mission in {} draws", draws_for_each_spec);

    std::vector<Fault> faults;
    const auto report_unused = [&](int line, std::string_view kind, const std::string& name) {
        faults.push_back({{grammar.place.file, line},
                          fmt::format("no segment uses the {} \"{}\"", kind, name),
                          "use it or remove it"});
    };
    const auto report_dead = [&](int rule, std::string_view why, const char* mend) {
        const RuleLabel& label = grammar.rules[rule];
        faults.push_back({{grammar.place.file, label.line},
                          fmt::format("the rule \"{}\" is dead: {}", label.name, why),
                          mend});
    };

    const auto is_used = [&](int family) { return usage.families[family]; };
    for (int i = safe_family_count; i < std::ssize(grammar.families); ++i) {
        const Family& family = grammar.families[i];
        // Without the design, a terminal may yet be named by one of its segments, as a boss usually is.
        if (specs.empty() && (grammar.nonterminals.empty() || family.terminal->boss)) continue;
        if (!is_used(i) && std::ranges::none_of(family.bases, is_used) &&
            family.place.file == grammar.place.file)
            report_unused(family.place.line, "terminal", family.terminal->symbol);
    }
    for (std::size_t i = 0; i < grammar.nonterminals.size(); ++i) {
        const Nonterminal& symbol = grammar.nonterminals[i];
        if (!usage.nonterminals[i]) {
            report_unused(grammar.rules[symbol.first].line, "symbol", symbol.symbol);
            continue;
        }
        for (const int rule : symbol.rules()) {
            if (chances[rule] == 0) {
                report_dead(rule, "its weight is 0", "give it weight or remove it");
            } else if (!was_drawn[rule] && symbol.count <= draws_for_each_spec / 50) {
                report_dead(rule, never_drawn,
                            "see that it fits the number of rooms and its terminals' links");
            }
        }
    }
    for (int rewrite = 0; rewrite < std::ssize(grammar.rewrites); ++rewrite) {
        const int rule = grammar.rule_of_rewrite(rewrite);
        if (grammar.weights[rule] == 0) {
            report_dead(rule, "its weight is 0", "give it weight or remove it");
        } else if (!usage.rewrites[rewrite]) {
            report_dead(rule, "no recipe in use applies it", "add it to a recipe or remove it");
        } else if (!was_drawn[rule]) {
            report_dead(rule, never_drawn,
                        "loosen its left side, and see that its result can be finished in the rooms allowed");
        }
    }
    for (std::size_t i = 0; i < grammar.recipes.size(); ++i) {
        if (!usage.recipes[i]) report_unused(grammar.recipes[i].line, "recipe", grammar.recipes[i].name);
    }
    // Nobody need use all of an included grammar.
    std::erase_if(faults, [](const Fault& fault) { return fault.place.line == 0; });
    std::ranges::stable_sort(faults, {}, [](const Fault& fault) { return fault.place.line; });
    return faults;
}

}  // namespace crescendo
