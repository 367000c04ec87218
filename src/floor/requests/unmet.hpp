#pragma once

#include <span>

#include "floor/dungeon.hpp"

// The comparisons behind requests.hpp, one for each kind of request.

namespace crescendo {

/// Fixtures, foes, items, books and props that a floor's rooms should have and do not.
std::vector<Fault> unmet_in_rooms(const Design& design, const Game& game, const FloorOrder& order,
                                  const Layout& layout, const std::vector<Encounter>& encounters);

/// Where the first round misses its curve, its pins, or the length and rooms that [search] requires. `built`
/// is empty if it was only planned.
std::vector<Fault> unmet_in_plan(const Design& design, const Plan& plan, std::span<const WiredFloor> built);

/// The [room] tables, books, variants, shapes and rules that can have no effect in any run. `built` spares it
/// the search for the rooms that it has.
std::vector<Fault> unmet_in_design(const Design& design, std::span<const WiredFloor> built);

/// The packs and bosses of the design's own packs files that no room can have.
std::vector<Fault> unmet_in_packs(const Design& design, const GameData& game_data);

/// For each family of the grammar, whether some floor can have it. A variant counts if one of its rooms does.
std::vector<bool> families_in(const Design& design);
/// The same, for one floor.
std::vector<bool> families_on(const Design& design, const SegmentDesign& segment);

/// Whether some curve, shift or pin can give a room of this terminal a level from `least` to `most`.
bool can_have_level(const Design& design, const Terminal& terminal, double least, double most);

}  // namespace crescendo
