#pragma once

#include "floor/wired_floor.hpp"

namespace crescendo {

/// Wires a floor so that its events tell the plugin what happens, its stairs ask the plugin the way, and its
/// enemies come from the slots. `path` is as in Wiring, and `number` is that of its `arrive` signal.
WiredFloor wire_to_plugin(const Design& design, const GameData& game_data, const BuiltFloor& built,
                          const std::string& path, int number);

}  // namespace crescendo
