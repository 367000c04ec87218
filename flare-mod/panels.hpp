#pragma once

#include <optional>
#include <string>

#include "panel.hpp"
#include "run/run.hpp"

// How each part of the overlay looks.

namespace crescendo {

inline constexpr int best_rating = 10;

struct PickerState {
    int row = 0;  ///< A curve's index, or one more for "the rules".
    double shift = 0;
};

struct RatingState {
    event::Rating answers;         ///< 0 for a question that is still open.
    int cursor = best_rating / 2;  ///< What Enter or a gamepad would answer.
};

/// Target, plan, play so far, and why the curve last changed.
void draw_progress(Screen& screen, const Run& run, const std::optional<SwitchRequest>& pending,
                   bool may_pick);
/// A line or two for a hero who has just come to a floor.
void draw_banner(Screen& screen, const Run& run, bool designer);
/// The button that opens the overlay for a player with only a mouse.
void draw_tab(Screen& screen);
void draw_picker(Screen& screen, const Run& run, const PickerState& picker);
void draw_ending(Screen& screen, const Run& run);
void draw_rating(Screen& screen, const Run& run, const RatingState& rating);
void draw_trouble(Screen& screen, const std::string& trouble);

}  // namespace crescendo
