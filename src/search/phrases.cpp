#include "search/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace crescendo::searching {
namespace {

/// What is possible must not underflow to impossible, even when two such chances are multiplied.
double kept_possible(double chance) {
    return chance > 0 ? std::max(chance, 1e-150) : 0;
}

}  // namespace

Phrases::Phrases(const Grammar& grammar, const Weights& weights)
    : grammar_(grammar), chances_(chances_of(grammar, weights)), extents_(room_counts(grammar, weights)) {
    std::ranges::transform(chances_, chances_.begin(), kept_possible);
}

std::optional<Part> Phrases::draw(std::span<const Word> words, CountRange rooms, Random& random) {
    const CountRange possible = extent(words);
    const int least = std::max(rooms.least, possible.least);
    const int most = std::min({rooms.most, possible.most, max_segment_rooms});
    if (least > most) return std::nullopt;
    constexpr int free_tries = 4;
    const bool narrow = least == most && possible.least < possible.most;
    for (int i = 0; i < free_tries && !narrow; ++i) {
        std::optional<Part> part = draw_freely(words, most, random);
        if (part && part->size() >= least) return part;
    }
    // The table's cost is the square of its length, so it goes only as far as it must.
    const int suffix = suffix_of(words);
    for (int reach = 64;; reach *= 4) {
        const int last = std::min(most, least + reach);
        tabulate(last);
        const auto odds = std::span(suffixes_[suffix].by_length).subspan(least, last - least + 1);
        if (*std::ranges::max_element(odds) > 0)
            return draw_exactly(words, least + random.weighted(odds), random);
        if (last == most) return std::nullopt;
    }
}

void Phrases::add_task(Word word, Random& random, Part& part) const {
    const int levels = static_cast<int>(grammar_.families[word.index].terminal->levels.size());
    part.tasks.push_back({word.index, static_cast<int>(part.word_starts.size()) - 1, random.below(levels)});
}

std::optional<Part> Phrases::draw_freely(std::span<const Word> words, int most, Random& random) const {
    Part part{.word_starts = {0}};
    std::vector<Word> stack;
    for (const Word top : words) {
        if (top.is_symbol()) stack.push_back(top);
        while (!stack.empty()) {
            if (part.size() + std::ssize(stack) > most) return std::nullopt;
            const Word word = stack.back();
            stack.pop_back();
            if (word.kind == Word::Kind::terminal) {
                add_task(word, random, part);
                continue;
            }
            if (extents_[word.index].least == countless_rooms) return std::nullopt;
            const Nonterminal& symbol = grammar_.nonterminals[word.index];
            part.choices.push_back(random.weighted(std::span(chances_).subspan(symbol.first, symbol.count)));
            const Phrase& right = grammar_.productions[symbol.first + part.choices.back()];
            std::ranges::copy_if(std::views::reverse(right), std::back_inserter(stack), &Word::is_symbol);
        }
        part.word_starts.push_back(static_cast<int>(part.choices.size()));
    }
    return part;
}

Part Phrases::draw_exactly(std::span<const Word> words, int length, Random& random) {
    Part part{.word_starts = {0}};
    std::vector<Pending> stack;
    share_length(suffix_of(words), length, random, stack);
    for (const Word top : words) {
        const std::size_t later_words = stack.size() - (top.is_symbol() ? 1 : 0);
        while (stack.size() > later_words) {
            const auto [word, rooms] = stack.back();
            stack.pop_back();
            if (word.kind == Word::Kind::terminal) {
                add_task(word, random, part);
                continue;
            }
            const Nonterminal& symbol = grammar_.nonterminals[word.index];
            odds_.clear();
            for (const int rule : symbol.rules())
                odds_.push_back(chances_[rule] * suffixes_[production_suffixes_[rule]].by_length[rooms]);
            part.choices.push_back(random.weighted(odds_));
            share_length(production_suffixes_[symbol.first + part.choices.back()], rooms, random, stack);
        }
        part.word_starts.push_back(static_cast<int>(part.choices.size()));
    }
    return part;
}

void Phrases::share_length(int suffix, int length, Random& random, std::vector<Pending>& stack) {
    const auto below = std::ssize(stack);
    for (; suffixes_[suffix].rest >= 0; suffix = suffixes_[suffix].rest) {
        const Suffix& first = suffixes_[suffix];
        const int most = std::min(extent({&first.head, 1}).most, length);
        odds_.clear();
        for (int taken = 1; taken <= most; ++taken)
            odds_.push_back(chance_of(first.head, taken) * suffixes_[first.rest].by_length[length - taken]);
        stack.push_back({first.head, most == 1 ? 1 : 1 + random.weighted(odds_)});
        length -= stack.back().length;
    }
    stack.push_back({suffixes_[suffix].head, length});
    std::reverse(stack.begin() + below, stack.end());
}

int Phrases::suffix_of(std::span<const Word> words) {
    int rest = -1;
    for (auto word = words.rbegin(); word != words.rend(); ++word) {
        if (!word->is_symbol()) continue;
        const auto [known, fresh] =
            suffix_ids_.try_emplace({word->kind, word->index, rest}, static_cast<int>(suffixes_.size()));
        if (fresh) {
            Suffix suffix = {*word, rest, {0}};
            for (int length = 1; length <= tabulated_; ++length)
                suffix.by_length.push_back(chance_of(suffix, length));
            suffixes_.push_back(std::move(suffix));
        }
        rest = known->second;
    }
    return rest;
}

double Phrases::chance_of(Word word, int length) const {
    if (word.kind == Word::Kind::terminal) return length == 1 ? 1 : 0;
    return by_length_[word.index][length];
}

double Phrases::chance_of(const Suffix& suffix, int length) {
    const int most = suffix.rest < 0 ? 0 : std::min(extent({&suffix.head, 1}).most, length - 1);
    constexpr std::int64_t entry_work = 50;
    constexpr std::int64_t most_work = 1'500'000'000;
    work_ += entry_work + most;
    if (work_ > most_work) {
        throw InputError(grammar_.place,
                         fmt::format("the grammar is too large to draw more than {} rooms from", length - 1),
                         "ask for fewer rooms, or share them among several segments");
    }
    if (suffix.rest < 0) return chance_of(suffix.head, length);
    const std::vector<double>& rest = suffixes_[suffix.rest].by_length;
    double sum = 0;
    for (int taken = 1; taken <= most; ++taken) sum += chance_of(suffix.head, taken) * rest[length - taken];
    return kept_possible(sum);
}

void Phrases::tabulate(int most) {
    if (tabulated_ == 0) {
        by_length_.assign(grammar_.nonterminals.size(), {0});
        for (const Phrase& production : grammar_.productions)
            production_suffixes_.push_back(suffix_of(production));
    }
    while (tabulated_ < most) {
        const int length = ++tabulated_;
        for (std::vector<double>& row : by_length_) row.push_back(0);
        for (Suffix& suffix : suffixes_) suffix.by_length.push_back(chance_of(suffix, length));
        // A rule of one symbol needs that symbol's chance of this same length, so repeat until none is new.
        for (bool grew = true; grew;) {
            grew = false;
            for (int i = static_cast<int>(by_length_.size()) - 1; i >= 0; --i) {
                double sum = 0;
                for (const int rule : grammar_.nonterminals[i].rules()) {
                    const Suffix& right = suffixes_[production_suffixes_[rule]];
                    sum += chances_[rule] *
                           (right.rest < 0 ? chance_of(right, length) : right.by_length[length]);
                }
                grew = grew || (sum > 0 && by_length_[i][length] == 0);
                by_length_[i][length] = kept_possible(sum);
            }
        }
        for (Suffix& suffix : suffixes_) {
            if (suffix.rest < 0) suffix.by_length[length] = chance_of(suffix.head, length);
        }
    }
}

}  // namespace crescendo::searching
