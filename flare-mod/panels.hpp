#pragma once

#include <optional>
#include <string>

#include "picture/canvas.hpp"
#include "run/run.hpp"

// How each part of the overlay looks. `screen` is the window's size in pixels.

namespace crescendo {

/// Target, plan, play so far, and why the curve last changed.
void draw_progress(Canvas& canvas, Point screen, const Run& run, const std::optional<SwitchRequest>& pending);
/// A line or two for a hero who has just come to a floor.
void draw_banner(Canvas& canvas, Point screen, const Run& run, bool designer);
/// `row` counts the design's curves, and then "the rules".
void draw_picker(Canvas& canvas, Point screen, const Run& run, int row, double shift);
void draw_ending(Canvas& canvas, Point screen, const Run& run);
void draw_rating(Canvas& canvas, Point screen, const Run& run, const event::Rating& rating);
void draw_trouble(Canvas& canvas, Point screen, const std::string& trouble);

}  // namespace crescendo
