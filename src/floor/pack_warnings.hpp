#pragma once

#include "floor/game_data.hpp"

namespace crescendo {

/// Names each member of a designer's packs in `book` that no foe of the design can fill.
std::vector<Fault> pack_warnings(const PackBook& book, const Design& design, const GameData& game_data);

}  // namespace crescendo
