#pragma once

#include "flare/events/stitch.hpp"
#include "floor/built_floor.hpp"
#include "player/events.hpp"

namespace crescendo {

/// A wave that the plugin sends only to a hero who is doing well.
struct Reserve {
    ReserveCall call;
    double difficulty = 0;
    std::vector<FoeFacts> enemies;
};

/// A floor as FLARE's maps and enemy files, with what logs and reports say of it.
struct WiredFloor {
    Segment segment;  ///< Its keys and relics have the names that the player sees.
    StitchedFloor stitched;
    std::vector<RoomFacts> rooms;  ///< In the order of the segment's nodes.
    std::vector<std::string> warnings;
    int corridor_length = 0;
    int teleporters = 0;
    std::vector<Encounter> encounters;  ///< By node. They point into the game data.
    std::vector<Reserve> reserves;
    std::vector<Fault> unmet;  ///< What was asked of its rooms, and is not in them.
};

/// Paints the floor, and gives it events under the wiring's names and ways out. What it returns can be
/// finished.
WiredFloor wire_floor(const Design& design, const GameData& game_data, const BuiltFloor& floor,
                      const Wiring& wiring);

/// What the log says of a floor, but for its recipe.
event::Floor floor_facts(const Design& design, int index, const WiredFloor& built,
                         const PlannedSegment& planned, const Hero& hero);

/// Those whose rooms have traps.
std::vector<int> trapped_nodes(const WiredFloor& built);

}  // namespace crescendo
