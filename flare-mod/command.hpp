#pragma once

#include "base/grid.hpp"

namespace crescendo {

/// What the player asks of the overlay, whether by key, mouse or gamepad.
struct Command {
    enum class Kind { curve, picker, up, down, left, right, accept, cancel, choose, choose_curve };

    Kind kind = Kind::cancel;
    int number = 0;  ///< For the last two: a row, a rating or a curve, from 1.
};

/// A part of the window that gives a command when it is clicked.
struct Button {
    Rect area;
    Command command;
};

}  // namespace crescendo
