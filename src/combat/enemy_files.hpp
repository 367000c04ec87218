#pragma once

#include "combat/bestiary.hpp"

namespace crescendo {

/// Puts each file of the mods' enemies/ among the bestiary's `species`, or else its `left_out`.
void read_enemy_files(const ModStack& mods, Bestiary& bestiary);

}  // namespace crescendo
