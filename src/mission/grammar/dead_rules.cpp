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
    const auto cover = [&](const Word& word) {
        const Usage usage = usage_of(grammar, {&word, 1});
        std::erase_if(roots, [&](Word root) { return usage.nonterminals[root.index]; });
        for (std::size_t i = 0; i < covered.size(); ++i) covered[i] = covered[i] || usage.nonterminals[i];
    };
    for (int index = 0; index < std::ssize(covered); ++index) {
        if (covered[index]) continue;
        const Word word{Word::Kind::nonterminal, index};
        cover(word);
        roots.push_back(word);
    }
    return roots;
}

std::vector<SegmentSpec> likely_specs(const Grammar& grammar) {
    constexpr CountRange usual_rooms = {1, 200};
    constexpr std::size_t most_specs = 10'000;
    const std::vector<CountRange> counts = room_counts(grammar);
    std::vector<SegmentSpec> specs;
    for (const Word root : root_symbols(grammar)) {
        const CountRange rooms = {usual_rooms.least, usual_rooms.most + counts[root.index].least};
        specs.push_back({.phrase = {root}, .rooms = rooms});
        for (int recipe = 0; recipe < std::ssize(grammar.recipes) && specs.size() < most_specs; ++recipe) {
            specs.push_back({.phrase = {root}, .rooms = rooms, .recipe = recipe});
        }
    }
    return specs;
}

/// For each rule, whether it made part of an accepted mission. None if the missions were too large to tell.
std::optional<std::vector<bool>> sample_rules(const Grammar& grammar, std::span<const SegmentSpec> specs) {
    constexpr long most_work = 20'000'000;
    // Equal weights, so that a rule that is merely rare is not taken for dead.
    Weights even = grammar.weights;
    for (double& weight : even) weight = weight > 0 ? 1 : 0;
    std::vector<bool> used(grammar.rules.size());
    Random random{Seed()};
    long work = 0;
    for (int draw = 0; draw < draws_for_each_spec; ++draw) {
        for (const SegmentSpec& spec : specs) {
            Chooser chooser(random);
            const auto derivation = derive(grammar, spec, draw % 2 == 0 ? even : grammar.weights, chooser);
            for (const int rule : derivation ? derivation->rules : std::vector<int>()) used[rule] = true;
            work += chooser.work();
            if (work > most_work) return std::nullopt;
        }
    }
    return used;
}

class DeadRuleSearch {
public:
    DeadRuleSearch(const Grammar& grammar, std::span<const SegmentSpec> specs)
        : grammar_(grammar),
          recipe_used_(grammar.recipes.size()),
          in_recipe_(grammar.rewrites.size()),
          sampled_(sample_rules(grammar, specs)) {
        Phrase words;
        for (const SegmentSpec& spec : specs) {
            words.insert(words.end(), spec.phrase.begin(), spec.phrase.end());
            if (spec.recipe) recipe_used_[*spec.recipe] = true;
        }
        for (std::size_t recipe = 0; recipe < recipe_used_.size(); ++recipe) {
            for (const RecipeStep& step : grammar.recipes[recipe].steps) {
                if (!recipe_used_[recipe] || step.times.most == 0) continue;
                for (const int rewrite : step.rewrites) in_recipe_[rewrite] = true;
            }
        }
        for (std::size_t rewrite = 0; rewrite < in_recipe_.size(); ++rewrite) {
            for (const std::optional<Word>& word : grammar.rewrites[rewrite].right) {
                if (word && in_recipe_[rewrite]) words.push_back(*word);
            }
        }
        usage_ = usage_of(grammar, words);
    }

    /// Without the design, a terminal may yet be named by one of its segments, as a boss usually is.
    std::vector<Fault> run(bool knows_design) {
        for (std::size_t i = safe_family_count; i < grammar_.families.size(); ++i) {
            const Family& family = grammar_.families[i];
            if (!knows_design && (grammar_.nonterminals.empty() || family.terminal->boss)) continue;
            const auto is_used = [&](int other) -> bool { return usage_.families[other]; };
            if (usage_.families[i] || std::ranges::any_of(family.bases, is_used)) continue;
            if (family.place.file == grammar_.place.file)
                report_unused(family.place.line, "terminal", family.terminal->symbol);
        }
        for (std::size_t i = 0; i < grammar_.nonterminals.size(); ++i) check_nonterminal(i);
        for (int i = 0; i < std::ssize(grammar_.rewrites); ++i) check_rewrite(i);
        for (std::size_t i = 0; i < grammar_.recipes.size(); ++i) {
            if (!recipe_used_[i]) report_unused(grammar_.recipes[i].line, "recipe", grammar_.recipes[i].name);
        }
        // Nobody need use all of an included grammar.
        std::erase_if(faults_, [](const Fault& fault) { return fault.place.line == 0; });
        std::stable_sort(faults_.begin(), faults_.end(),
                         [](const Fault& a, const Fault& b) { return a.place.line < b.place.line; });
        return std::move(faults_);
    }

private:
    void report_unused(int line, std::string_view kind, const std::string& name) {
        faults_.push_back({{grammar_.place.file, line},
                           fmt::format("no segment uses the {} \"{}\"", kind, name),
                           "use it or remove it"});
    }

    void report_dead(int rule, std::string_view why, std::string mend) {
        const RuleLabel& label = grammar_.rules[rule];
        faults_.push_back({{grammar_.place.file, label.line},
                           fmt::format("the rule \"{}\" is dead: {}", label.name, why),
                           std::move(mend)});
    }

    void check_nonterminal(std::size_t index) {
        const Nonterminal& symbol = grammar_.nonterminals[index];
        if (!usage_.nonterminals[index]) {
            return report_unused(grammar_.rules[symbol.first].line, "symbol", symbol.symbol);
        }
        const auto weights = std::span(grammar_.weights).subspan(symbol.first, symbol.count);
        const bool has_weight = *std::max_element(weights.begin(), weights.end()) > 0;
        for (int rule = symbol.first; rule < symbol.first + symbol.count; ++rule) {
            if (has_weight && grammar_.weights[rule] == 0) {
                report_dead(rule, "its weight is 0", "give it weight or remove it");
            } else if (sampled_ && !(*sampled_)[rule] && symbol.count <= draws_for_each_spec / 50) {
                report_dead(rule, fmt::format("it was part of no mission in {} draws", draws_for_each_spec),
                            "see that it fits the number of rooms and its terminals' links");
            }
        }
    }

    void check_rewrite(int rewrite) {
        const int rule = grammar_.rule_of_rewrite(rewrite);
        if (grammar_.weights[rule] == 0) {
            report_dead(rule, "its weight is 0", "give it weight or remove it");
        } else if (!in_recipe_[rewrite]) {
            report_dead(rule, "no recipe in use applies it", "add it to a recipe or remove it");
        } else if (sampled_ && !(*sampled_)[rule]) {
            report_dead(rule, fmt::format("it was part of no mission in {} draws", draws_for_each_spec),
                        "loosen its left side, and see that its result can be finished in the rooms allowed");
        }
    }

    const Grammar& grammar_;
    std::vector<bool> recipe_used_;
    std::vector<bool> in_recipe_;
    std::optional<std::vector<bool>> sampled_;
    Usage usage_;
    std::vector<Fault> faults_;
};

}  // namespace

std::vector<Fault> find_dead_rules(const Grammar& grammar, std::span<const SegmentSpec> specs) {
    if (!specs.empty()) return DeadRuleSearch(grammar, specs).run(true);
    return DeadRuleSearch(grammar, likely_specs(grammar)).run(false);
}

}  // namespace crescendo
