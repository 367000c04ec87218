#pragma once

#include <string>
#include <vector>

#include "floor/built_floor.hpp"
#include "playtest/launch/engine.hpp"
#include "playtest/trial.hpp"

namespace crescendo {

struct ArenaResult {
    std::vector<Trial> trials;
    std::string trouble;  ///< Why it ended early, if it did.
    bool interrupted = false;
};

/// Has the bot `average` play the fights of these floors in the real engine, one after another with no walk
/// between them. `save` is the hero's avatar.txt; they have the boons of the floors' hero, and gain no
/// levels and no gear. The design must have no
/// entrance.
ArenaResult play_in_arena(const Engine& engine, const Design& design, const GameData& game_data,
                          const std::vector<BuiltFloor>& floors, const std::string& save, Seed seed);

}  // namespace crescendo
