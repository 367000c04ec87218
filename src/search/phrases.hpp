#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "base/random.hpp"
#include "mission/grammar/growth.hpp"
#include "search/draft.hpp"

namespace crescendo::searching {

/// The context-free half of a grammar, under given weights. It draws choices and tasks without building a
/// graph, and can draw a given length however unlikely that is. Rules of weight 0 are never used.
class Phrases {
public:
    Phrases(const Grammar& grammar, const Weights& weights);

    /// That of a production among its symbol's alternatives.
    double chance(int rule) const { return chances_[rule]; }
    /// The fewest and most rooms.
    CountRange extent(std::span<const Word> words) const { return room_count(words, extents_); }

    /// A derivation of `words` with a length in `rooms`, if it finds one.
    std::optional<Part> draw(std::span<const Word> words, CountRange rooms, Random& random);

private:
    /// A symbol followed by another suffix, or by nothing if `rest` is negative.
    struct Suffix {
        Word head;
        int rest = -1;
        std::vector<double> by_length;  ///< The chance of each length so far tabulated.
    };
    struct Pending {
        Word word;
        int length = 0;
    };

    std::optional<Part> draw_freely(std::span<const Word> words, int most, Random& random) const;
    Part draw_exactly(std::span<const Word> words, int length, Random& random);
    /// Pushes each symbol of the suffix with its share of the length, so that the first is on top.
    void share_length(int suffix, int length, Random& random, std::vector<Pending>& stack);
    void add_task(Word word, Random& random, Part& part) const;

    int suffix_of(std::span<const Word> words);
    void tabulate(int most);
    double chance_of(Word word, int length) const;
    double chance_of(const Suffix& suffix, int length);

    const Grammar& grammar_;
    std::vector<double> chances_;
    std::vector<CountRange> extents_;

    std::vector<Suffix> suffixes_;
    std::map<std::tuple<Word::Kind, int, int>, int> suffix_ids_;
    std::vector<int> production_suffixes_;
    std::vector<std::vector<double>> by_length_;  ///< For each non-terminal.
    int tabulated_ = 0;
    std::int64_t work_ = 0;
    std::vector<double> odds_;  ///< Of the draw in hand; kept for its memory.
};

}  // namespace crescendo::searching
