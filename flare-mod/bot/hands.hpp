#pragma once

#include <SDL.h>

#include <deque>
#include <vector>

#include "spot.hpp"

namespace crescendo::bot {

/// The bot's keyboard and mouse, with FLARE's default bindings: its only way to act.
/// Whatever is not asked for again in a frame is let go.
class Hands {
public:
    /// `heading` is one of `headings`.
    void walk(Point heading) { heading_ = heading; }
    /// Holds the key or mouse button of a slot of the action bar.
    void use_slot(int slot);
    void point_at(Point pixel);

    /// A tap or a click takes a few frames, during which the hands are busy.
    void tap(SDL_Scancode key);
    void click(Point pixel, int button = SDL_BUTTON_LEFT);
    void control_click(Point pixel);
    bool busy() const { return !script_.empty(); }

    /// Sends this frame's events.
    void send();

private:
    /// A scancode, or a mouse button negated.
    using Control = int;

    void press_briefly(Control control);
    void add_walking_keys();
    void send_change(Control control, bool down) const;

    std::vector<Control> held_;
    std::vector<Control> wanted_;
    std::deque<Control> script_;  ///< One a frame; 0 for none.
    bool holds_control_ = false;  ///< Until the script ends.
    Point pointer_;
    Point heading_;
    Point walking_;
    int frames_since_turn_ = 0;
};

}  // namespace crescendo::bot
