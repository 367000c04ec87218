#pragma once

#include <SDL_events.h>

#include <array>
#include <set>

#include "overlay.hpp"

namespace crescendo {

/// Turns keys, clicks and a gamepad into the overlay's commands. Each call says whether the game should
/// ignore it.
class Input {
public:
    explicit Input(Overlay& overlay) : overlay_(overlay) {}

    /// A press that is taken is kept from the game until it is let go.
    bool take(const SDL_Event& event);
    bool take_key(int key);

private:
    enum class Device { keyboard, mouse, gamepad };

    bool press(Device device, int code, bool taken);
    bool release(Device device, int code) { return held_.erase({device, code}) > 0; }
    bool take_button(int button);
    bool take_stick(const SDL_ControllerAxisEvent& motion);

    Overlay& overlay_;
    std::set<std::pair<Device, int>> held_;
    bool shoulder_down_ = false;
    std::array<int, 2> stick_{};  ///< The left one's x and y, as -1, 0 or 1.
};

}  // namespace crescendo
