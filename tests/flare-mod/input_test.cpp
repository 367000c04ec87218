// The overlay by gamepad. tests/engine/window_test clicks it with a real mouse.

#include <SDL.h>

#include "host.hpp"

using namespace crescendo;
using namespace crescendo::test;

namespace {

int button_event(const Host& host, Uint32 type, int button) {
    SDL_Event event{};
    event.cbutton = {.type = type, .button = static_cast<Uint8>(button)};
    return crescendo_event(host.plugin, &event);
}

/// Whether the overlay took the press. The game must see both the press and the release, or neither.
bool tap(const Host& host, int button) {
    const int taken = button_event(host, SDL_CONTROLLERBUTTONDOWN, button);
    CHECK(button_event(host, SDL_CONTROLLERBUTTONUP, button) == taken);
    return taken != 0;
}

bool tap_with_shoulder(const Host& host, int button) {
    button_event(host, SDL_CONTROLLERBUTTONDOWN, SDL_CONTROLLER_BUTTON_LEFTSHOULDER);
    const bool taken = tap(host, button);
    button_event(host, SDL_CONTROLLERBUTTONUP, SDL_CONTROLLER_BUTTON_LEFTSHOULDER);
    return taken;
}

int move_stick(const Host& host, Sint16 across) {
    SDL_Event event{};
    event.caxis = {.type = SDL_CONTROLLERAXISMOTION, .axis = SDL_CONTROLLER_AXIS_LEFTX, .value = across};
    return crescendo_event(host.plugin, &event);
}

}  // namespace

TEST_CASE("a gamepad opens the picker and chooses a curve, and otherwise belongs to the game") {
    const Host host({.designer = true});
    for (int button = 0; button < SDL_CONTROLLER_BUTTON_MAX; ++button) CHECK_FALSE(tap(host, button));
    CHECK(tap_with_shoulder(host, SDL_CONTROLLER_BUTTON_START));
    CHECK(tap(host, SDL_CONTROLLER_BUTTON_DPAD_DOWN));
    CHECK(tap(host, SDL_CONTROLLER_BUTTON_A));
    host.descend();
    CHECK(host.record().checkpoints().at(0).curve_after == "low");
}

TEST_CASE("a gamepad rates a floor, and closes the ending") {
    const Host host({.rate = true});
    CHECK(move_stick(host, 30'000) == 0);
    move_stick(host, 0);
    host.descend();
    CHECK(tap(host, SDL_CONTROLLER_BUTTON_A));
    // Held over, the stick moves the mark once.
    for (int time = 0; time < 3; ++time) CHECK(move_stick(host, 30'000) == 1);
    CHECK(move_stick(host, 0) == 0);
    tap(host, SDL_CONTROLLER_BUTTON_A);
    for (int time = 0; time < 2; ++time) tap(host, SDL_CONTROLLER_BUTTON_DPAD_LEFT);
    tap(host, SDL_CONTROLLER_BUTTON_A);
    const event::Rating rating = host.record().ratings().at(0);
    CHECK(std::vector{rating.difficulty, rating.fun, rating.design} == std::vector{5, 6, 4});

    const Host unrated(Launch{});
    unrated.descend();
    unrated.descend();
    unrated.send(SignalKind::finish);
    CHECK(tap(unrated, SDL_CONTROLLER_BUTTON_B));
    CHECK_FALSE(tap(unrated, SDL_CONTROLLER_BUTTON_B));
}

TEST_CASE("a gamepad chooses the next run on the title screen") {
    const Host host({.may_choose = true});
    host.read_as_stock("menus/gametitle.txt");
    CHECK_FALSE(tap(host, SDL_CONTROLLER_BUTTON_A));
    CHECK(tap_with_shoulder(host, SDL_CONTROLLER_BUTTON_START));
    CHECK(move_stick(host, 30'000) == 1);
    CHECK(tap(host, SDL_CONTROLLER_BUTTON_A));
    CHECK(host.home.launch().request.curve == "low");
}
