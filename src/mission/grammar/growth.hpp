#pragma once

#include <span>
#include <string>
#include <vector>

#include "mission/grammar/grammar.hpp"

namespace crescendo {

/// Stands for any number of rooms past the limit.
inline constexpr int countless_rooms = max_segment_rooms + 1;

/// What can play a part in some segments: their phrases, their recipes' rules, and all that those grow into.
struct Usage {
    std::vector<bool> families;
    std::vector<bool> nonterminals;
    std::vector<bool> rewrites;
    std::vector<bool> recipes;
};

Usage usage_of(const Grammar& grammar, std::span<const SegmentSpec> specs);
Usage usage_of(const Grammar& grammar, const SegmentSpec& spec);
/// The families that the words can grow into, ascending.
std::vector<int> families_of(const Grammar& grammar, const Phrase& words);

/// For each production, its chance among its symbol's alternatives. If none has weight they count as equal.
std::vector<double> chances_of(const Grammar& grammar, const Weights& weights);

/// For each non-terminal, the fewest and the most rooms that it gives by alternatives with weight.
std::vector<CountRange> room_counts(const Grammar& grammar, const Weights& weights);
CountRange room_count(std::span<const Word> words, const std::vector<CountRange>& counts);
/// The task rooms that a segment's phrase and recipe can give, whatever its `rooms` allows.
CountRange possible_rooms(const Grammar& grammar, const SegmentSpec& spec);

/// Such as "6", "6 to 8" or "6 or more".
std::string rooms_text(CountRange count);

/// Throws InputError if some non-terminal can never be rid of non-terminals.
void check_that_symbols_end(const Grammar& grammar);

}  // namespace crescendo
