#pragma once

#include "combat/bestiary.hpp"
#include "combat/enemy_powers.hpp"

namespace crescendo {

/// Puts each file of the mods' enemies/ among the bestiary's `species`, or else its `left_out`.
void read_enemy_files(const ModStack& mods, Bestiary& bestiary);

/// The species that `base` is with these lines at the end of its file. Throws an InputError at `asker` if no
/// room could hold it.
Species remade_species(const Species& base, const std::vector<KeyLine>& lines, const Bestiary& bestiary,
                       const ModStack& mods, const EnemyPowers& powers, const Place& asker);

}  // namespace crescendo
