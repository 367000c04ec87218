#pragma once

#include <optional>
#include <string>

#include "run_chooser.hpp"

// How each part of the overlay looks.

namespace crescendo {

inline constexpr int best_rating = 10;

struct PickerState {
    int row = 0;  ///< A curve's index, or one more for "the rules".
    double shift = 0;
};

struct RatingState {
    event::Rating answers;         ///< 0 for a question that is still open.
    int run = 0;                   ///< The one that is rated. The hero may have gone on to the next.
    std::string title;             ///< Of the floor.
    int cursor = best_rating / 2;  ///< What Enter or a gamepad would answer.
};

/// Such as "relentless -0.12".
std::string curve_choice_name(const Run& run, const std::string& curve, double shift);
/// Of the round that has this segment.
Chart run_chart(const Screen& screen, const Run& run, int segment);

/// Target, plan, play so far, and why the curve last changed.
void draw_progress(Screen& screen, const Run& run, const std::optional<SwitchRequest>& pending,
                   bool may_pick);
void draw_title(Screen& screen, RunChooser& chooser);
/// A line or two for a hero who has just come to a floor, and some more on the first.
void draw_banner(Screen& screen, const Run& run, bool designer);
/// The button that opens the overlay for a player with only a mouse.
void draw_tab(Screen& screen);
void draw_picker(Screen& screen, const Run& run, const PickerState& picker);
void draw_rating(Screen& screen, const RatingState& rating);
/// FLARE draws its own before the overlay, which then hides it.
void draw_pointer(Screen& screen, Point pixel);
void draw_trouble(Screen& screen, const std::string& trouble);

}  // namespace crescendo
