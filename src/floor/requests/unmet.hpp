#pragma once

#include <span>

#include "floor/dungeon.hpp"

// The comparisons behind requests.hpp, one for each kind of request.

namespace crescendo {

/// Fixtures, foes, items, books and props that a floor's rooms should have and do not.
std::vector<Fault> unmet_in_rooms(const Design& design, const Game& game, const FloorOrder& order,
                                  const Layout& layout, const std::vector<Encounter>& encounters);

/// A floor of the first round, as it was planned or built.
struct FloorOutcome {
    const PlannedSegment& planned;
    const Segment& segment;
    bool has_foes = true;
};

/// Where the floors miss their curve, their pins, or the length and rooms that [search] requires.
std::vector<Fault> unmet_in_plan(const Design& design, std::span<const FloorOutcome> floors);

/// The [room] tables and books that are in no run. `built` spares it the search for the rooms that it has.
std::vector<Fault> unmet_in_story(const Design& design, std::span<const WiredFloor> built);

/// The variants, shapes and rules that can have no effect.
std::vector<Fault> unmet_in_grammar(const Design& design);

/// The packs and bosses of the design's own packs files that no room can have.
std::vector<Fault> unmet_in_packs(const Design& design, const GameData& game_data);

}  // namespace crescendo
