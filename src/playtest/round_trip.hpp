#pragma once

#include <optional>
#include <string>

#include "live/log_lines.hpp"
#include "playtest/plugin_game.hpp"

// That the plugin is loaded does not show that it hears the game. These prove that it does, or say why not.

namespace crescendo {

/// Why the engine that last ran in this home never finished a round trip with the plugin; none if it did.
std::optional<Fault> round_trip_fault(const GameHome& home, const Engine& engine);

/// Starts the engine with no window, in a home of its own, and takes a new hero to a first floor. That needs
/// the plugin to hear the game's signals, and the game to follow the plugin's answers.
std::optional<Fault> try_round_trip(const Engine& engine, const DesignRequest& request);

}  // namespace crescendo
