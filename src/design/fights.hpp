#pragma once

#include <vector>

#include "base/toml.hpp"

namespace crescendo {

/// A design's `[fights]`.
struct FightSettings {
    std::vector<SourceFile> packs;  ///< Besides the game's.
};

/// A design's `[pacing]`: what may happen inside a floor. Counts are the most for one floor.
struct Pacing {
    int waves = 0;
    double wave_size = 0.5;  ///< A reserve's difficulty, as a share of its room's.
    double doing_well =
        0.4;  ///< It comes to a hero who felt no more than this share of the room's difficulty.
    int supplies = 0;
    double near_death = 0.25;  ///< A share of maximum health.
};

/// Each takes the whole design. Throws InputError.
FightSettings read_fight_settings(const Toml& design, Sources& sources);
Pacing read_pacing(const Toml& design);

}  // namespace crescendo
