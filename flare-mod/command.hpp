#pragma once

#include "base/grid.hpp"

namespace crescendo {

/// What the player asks of the overlay, whether by key, mouse or gamepad.
struct Command {
    enum class Kind { curve, picker, up, down, left, right, accept, cancel, choose };

    Kind kind = Kind::cancel;
    int number = 0;  ///< For `choose`: a row of the picker or a rating, from 1.
};

/// A part of the window that gives a command when it is clicked.
struct Button {
    Rect area;
    Command command;
};

}  // namespace crescendo
