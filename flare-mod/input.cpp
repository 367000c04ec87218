#include "input.hpp"

#include <cstdlib>
#include <map>

namespace crescendo {
namespace {

using enum Command::Kind;

/// Half of the way to its edge.
constexpr int stick_threshold = 16'000;

}  // namespace

bool Input::take(const SDL_Event& event) {
    switch (event.type) {
        case SDL_KEYDOWN:
            if (event.key.repeat != 0) return held_.contains({Device::keyboard, event.key.keysym.scancode});
            return press(Device::keyboard, event.key.keysym.scancode, take_key(event.key.keysym.sym));
        case SDL_KEYUP:
            return release(Device::keyboard, event.key.keysym.scancode);
        case SDL_MOUSEBUTTONDOWN:
            return press(
                Device::mouse, event.button.button,
                event.button.button == SDL_BUTTON_LEFT && overlay_.click({event.button.x, event.button.y}));
        case SDL_MOUSEMOTION:
            overlay_.point_at({event.motion.x, event.motion.y});
            return false;
        case SDL_MOUSEBUTTONUP:
            return release(Device::mouse, event.button.button);
        case SDL_CONTROLLERBUTTONDOWN:
            if (event.cbutton.button == SDL_CONTROLLER_BUTTON_LEFTSHOULDER) shoulder_down_ = true;
            return press(Device::gamepad, event.cbutton.button, take_button(event.cbutton.button));
        case SDL_CONTROLLERBUTTONUP:
            if (event.cbutton.button == SDL_CONTROLLER_BUTTON_LEFTSHOULDER) shoulder_down_ = false;
            return release(Device::gamepad, event.cbutton.button);
        case SDL_CONTROLLERAXISMOTION:
            return take_stick(event.caxis);
        default:
            return false;
    }
}

bool Input::press(Device device, int code, bool taken) {
    if (taken) held_.emplace(device, code);
    return taken;
}

bool Input::take_key(int key) {
    static const std::map<int, Command::Kind> keys = {
        {SDLK_F2, curve},       {SDLK_F3, picker},   {SDLK_UP, up},         {SDLK_DOWN, down},
        {SDLK_LEFT, left},      {SDLK_RIGHT, right}, {SDLK_RETURN, accept}, {SDLK_KP_ENTER, accept},
        {SDLK_ESCAPE, cancel},  {SDLK_TAB, page},    {SDLK_F4, records},    {SDLK_F9, give_up},
        {SDLK_BACKSPACE, erase}};
    if (key >= SDLK_0 && key <= SDLK_9)
        return overlay_.obey({choose, key == SDLK_0 ? best_rating : key - SDLK_0});
    return keys.contains(key) && overlay_.obey({keys.at(key)});
}

bool Input::take_button(int button) {
    static const std::map<int, Command::Kind> alone = {
        {SDL_CONTROLLER_BUTTON_DPAD_UP, up},     {SDL_CONTROLLER_BUTTON_DPAD_DOWN, down},
        {SDL_CONTROLLER_BUTTON_DPAD_LEFT, left}, {SDL_CONTROLLER_BUTTON_DPAD_RIGHT, right},
        {SDL_CONTROLLER_BUTTON_A, accept},       {SDL_CONTROLLER_BUTTON_B, cancel},
        {SDL_CONTROLLER_BUTTON_X, page},         {SDL_CONTROLLER_BUTTON_Y, erase}};
    // FLARE has a use for every button, but the left shoulder does nothing outside its menus.
    static const std::map<int, Command::Kind> with_shoulder = {{SDL_CONTROLLER_BUTTON_BACK, curve},
                                                               {SDL_CONTROLLER_BUTTON_START, picker},
                                                               {SDL_CONTROLLER_BUTTON_X, records},
                                                               {SDL_CONTROLLER_BUTTON_Y, give_up}};
    const auto& buttons = shoulder_down_ ? with_shoulder : alone;
    return buttons.contains(button) && overlay_.obey({buttons.at(button)});
}

bool Input::take_stick(const SDL_ControllerAxisEvent& motion) {
    if (motion.axis > SDL_CONTROLLER_AXIS_LEFTY) return false;
    const int way = std::abs(motion.value) < stick_threshold ? 0 : motion.value > 0 ? 1 : -1;
    const bool turned = way != stick_[motion.axis];
    stick_[motion.axis] = way;
    // The game must see the stick come back, or the hero would walk on.
    if (way == 0 || !overlay_.is_asking()) return false;
    const bool across = motion.axis == SDL_CONTROLLER_AXIS_LEFTX;
    if (turned) overlay_.obey({across ? (way > 0 ? right : left) : (way > 0 ? down : up)});
    return true;
}

}  // namespace crescendo
