#pragma once

#include <optional>
#include <string>

#include "playtest/plugin_game.hpp"

// Runs that begin on any floor or at any room's door, with a hero who is made for them.

namespace crescendo {

/// --floor and --room.
struct StartRequest {
    int floor = 0;     ///< From 1. With 0 it is the room's floor, or else the first.
    std::string room;  ///< A number as previews and logs have it, or a word such as "boss". Empty for none.

    bool is_given() const { return floor > 0 || !room.empty(); }
};

/// A place in one seed's dungeon.
struct StartPlace {
    Plan plan;  ///< As far as the round of that floor.
    HeadStart start;
};

/// Throws InputError if the dungeon has no such place.
StartPlace find_start(const Design& design, Seed seed, const StartRequest& request);

/// Where such runs of the person's are played, apart from their heroes and runs.
fs::path trial_home(const fs::path& game_home);

/// Takes all heroes, runs and logs out of a home that is kept for trials or for bots.
void forget_runs(const GameHome& home);

struct HeadStartOrder {
    /// With a seed and the design's `files`. Its request's `level`, if it has one, is the hero's on that
    /// floor.
    Launch launch;
    StartPlace place;
    std::string hero_class;
};

/// As prepare_game, in a home that has no run. It also stores run 1 with its floor built, and the save of a
/// hero who stands there, so that the game has only to load it.
EngineOptions prepare_head_start(const GameHome& home, const Engine& engine, const HeadStartOrder& order,
                                 const Design& design, GameData game_data);

}  // namespace crescendo
