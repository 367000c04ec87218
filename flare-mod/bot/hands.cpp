#include "hands.hpp"

#include <algorithm>

namespace crescendo::bot {

void Hands::use_slot(int slot) {
    constexpr std::array<Control, 12> controls = {
        SDL_SCANCODE_Q, SDL_SCANCODE_E, SDL_SCANCODE_R, SDL_SCANCODE_F, SDL_SCANCODE_1,   SDL_SCANCODE_2,
        SDL_SCANCODE_3, SDL_SCANCODE_4, SDL_SCANCODE_5, SDL_SCANCODE_6, -SDL_BUTTON_LEFT, -SDL_BUTTON_RIGHT};
    wanted_.push_back(controls.at(slot));
}

void Hands::point_at(Point pixel) {
    if (pixel == pointer_) return;
    pointer_ = pixel;
    SDL_Event event{};
    event.motion = {.type = SDL_MOUSEMOTION, .x = pixel.x, .y = pixel.y};
    SDL_PushEvent(&event);
}

void Hands::tap(SDL_Scancode key) {
    press_briefly(key);
}

void Hands::click(Point pixel, int button) {
    point_at(pixel);
    press_briefly(-button);
}

void Hands::control_click(Point pixel) {
    holds_control_ = true;
    click(pixel);
}

void Hands::press_briefly(Control control) {
    // FLARE takes a release a frame late, and its buttons act a frame after that.
    script_.insert(script_.end(), {0, 0, control, 0, 0, 0, 0});
}

void Hands::add_walking_keys() {
    // After a turn FLARE ignores the next for six frames, unless it sees a frame with no key down.
    constexpr int turn_frames = 7;
    ++frames_since_turn_;
    if (walking_ != Point{} && heading_ != walking_) {
        // Old and new keys pressed together would mean a third way.
        frames_since_turn_ = frames_since_turn_ < turn_frames ? -2 : 0;
        walking_ = {};
        return;
    }
    if (frames_since_turn_ < 0) return;
    if (walking_ != heading_) frames_since_turn_ = 0;
    walking_ = heading_;
    const int right = walking_.x - walking_.y;
    const int down = walking_.x + walking_.y;
    if (right != 0) wanted_.push_back(right > 0 ? SDL_SCANCODE_D : SDL_SCANCODE_A);
    if (down != 0) wanted_.push_back(down > 0 ? SDL_SCANCODE_S : SDL_SCANCODE_W);
}

void Hands::send_change(Control control, bool down) const {
    SDL_Event event{};
    if (control > 0) {
        const auto key = static_cast<SDL_Scancode>(control);
        event.key = {.type = down ? SDL_KEYDOWN : SDL_KEYUP,
                     .state = static_cast<Uint8>(down),
                     .keysym = {.scancode = key, .sym = SDL_GetKeyFromScancode(key)}};
    } else {
        event.button = {.type = down ? SDL_MOUSEBUTTONDOWN : SDL_MOUSEBUTTONUP,
                        .button = static_cast<Uint8>(-control),
                        .state = static_cast<Uint8>(down),
                        .x = pointer_.x,
                        .y = pointer_.y};
    }
    SDL_PushEvent(&event);
}

void Hands::send() {
    add_walking_keys();
    holds_control_ = holds_control_ && busy();
    if (holds_control_) wanted_.push_back(SDL_SCANCODE_LCTRL);
    if (busy()) {
        if (script_.front() != 0) wanted_.push_back(script_.front());
        script_.pop_front();
    }
    for (const Control control : held_) {
        if (std::ranges::count(wanted_, control) == 0) send_change(control, false);
    }
    for (const Control control : wanted_) {
        if (std::ranges::count(held_, control) == 0) send_change(control, true);
    }
    held_.swap(wanted_);
    wanted_.clear();
    heading_ = {};
}

}  // namespace crescendo::bot
