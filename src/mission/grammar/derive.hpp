#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mission/grammar/chooser.hpp"
#include "mission/grammar/grammar.hpp"

namespace crescendo {

/// A segment's structure and how it came about. Its difficulties are 0 until assign_levels.
struct Derivation {
    Segment segment;
    /// One for each non-terminal of the leftmost derivation, the index of its alternative; then the recipe's.
    std::vector<int> choices;
    /// Where each word of the spec's phrase starts in `choices`, and one more for where the recipe's start.
    std::vector<int> word_starts;
    /// For each node, the word of the phrase that it grew from or that a rewrite put it by; -1 if it is safe.
    std::vector<int> origins;
    /// The rules applied, in order, as indices of the weights.
    std::vector<int> rules;
};

/// None if the choices do not fit, the room count is out of range, or a player could fail to finish it.
/// Without a recipe, the nodes are in the order of the derived text.
std::optional<Derivation> derive(const Grammar& grammar, const SegmentSpec& spec, const Weights& weights,
                                 Chooser& chooser);

/// Draws until a derivation is accepted. Throws InputError if many tries give none.
Derivation draw_derivation(const Grammar& grammar, const SegmentSpec& spec, const Weights& weights,
                           Random& random);

/// Fresh choices for one word, to splice between two `word_starts`. None if it grows past `most_rooms`.
std::optional<std::vector<int>> draw_word(const Grammar& grammar, Word word, const Weights& weights,
                                          Random& random, int most_rooms = max_segment_rooms);

int count_tasks(const Segment& segment);

/// Gives each task, in order, the difficulty at that index of its terminal's levels. False if they do not
/// fit.
bool assign_levels(Segment& segment, std::span<const int> levels);

/// A level for each task, all equally likely.
std::vector<int> draw_levels(const Segment& segment, Random& random);

}  // namespace crescendo
