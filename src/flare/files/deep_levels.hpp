#pragma once

#include <string>
#include <vector>

namespace crescendo {

class Toml;

/// How a game's levels and loot are carried on past its own. See docs/games.md.
struct DeepLevels {
    int last_level = 0;               ///< 0 if they are not.
    std::vector<std::string> tables;  ///< Loot tables, with {level} in their names.
    std::vector<int> items;           ///< Those that come in stronger copies.
    int every = 1;                    ///< Levels between one set of copies and the next.
    int first_id = 0;                 ///< Of the copies.
    int chance = 0;                   ///< Of each copy, in a table.
};

/// Throws InputError.
DeepLevels read_deep_levels(const Toml& table);

}  // namespace crescendo
