#pragma once

#include "engine_process.hpp"
#include "playtest/launch/bot_orders.hpp"

/// Takes the place of a library's function in the engine's process.
#ifdef _WIN32
#define CRESCENDO_WRAPPER extern "C" __declspec(dllexport)
#else
#define CRESCENDO_WRAPPER extern "C" __attribute__((visibility("default")))
#endif

/// The function that a wrapper stands in front of.
#define CRESCENDO_WRAPPED(name)                                                                 \
    ([] {                                                                                       \
        static auto* const next = reinterpret_cast<decltype(&(name))>(wrapped_function(#name)); \
        return next;                                                                            \
    }())

namespace crescendo::bot {

const BotOrders& orders();

/// Of the game's view, in the units of its mouse.
Point view_size();

/// Whether the frame that is being drawn is one that a hurried game does not show.
bool frame_is_skipped();

/// Whether nobody is watching, so that time is virtual and nothing is drawn.
inline bool headless() {
    return !orders().options.watch;
}

}  // namespace crescendo::bot
