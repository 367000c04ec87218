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

/// What one non-terminal of a derivation grew into: the choices from `begin` up to but without `end`, and
/// likewise the phrase's rooms, counted from 0.
struct Subtree {
    Word symbol;
    int begin = 0;
    int end = 0;
    int begin_room = 0;
    int end_room = 0;
};

/// One for each choice that the phrase takes, in order.
std::vector<Subtree> subtrees_of(const Grammar& grammar, const Phrase& phrase, std::span<const int> choices);

int count_tasks(const Segment& segment);

/// Gives each task, in order, the difficulty at that index of its terminal's levels. False if they do not
/// fit.
bool assign_levels(Segment& segment, std::span<const int> levels);

}  // namespace crescendo
