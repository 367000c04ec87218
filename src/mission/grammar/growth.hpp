#pragma once

#include <span>
#include <vector>

#include "mission/grammar/grammar.hpp"

namespace crescendo {

/// Stands for any number of rooms past the limit.
inline constexpr int countless_rooms = max_segment_rooms + 1;

/// The symbols that some words can grow into, themselves included.
struct Usage {
    std::vector<bool> families;
    std::vector<bool> nonterminals;
};

Usage usage_of(const Grammar& grammar, std::span<const Word> words);
/// Those of a segment's phrase, and of the rules in its recipe.
Usage usage_of(const Grammar& grammar, const SegmentSpec& spec);

/// For each non-terminal, the fewest and the most rooms that it gives by alternatives with weight.
std::vector<CountRange> room_counts(const Grammar& grammar);
std::vector<CountRange> room_counts(const Grammar& grammar, const Weights& weights);
CountRange room_count(std::span<const Word> words, const std::vector<CountRange>& counts);
/// The task rooms that a segment's phrase and recipe can give, whatever its `rooms` allows.
CountRange possible_rooms(const Grammar& grammar, const SegmentSpec& spec);

/// Throws InputError if some non-terminal can never be rid of non-terminals.
void check_that_symbols_end(const Grammar& grammar);

}  // namespace crescendo
