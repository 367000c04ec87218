#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "flare/files/tileset.hpp"
#include "floor/dungeon.hpp"

namespace crescendo::studio {

/// A running game's own design and plan, which its checkpoints may have changed.
struct Played {
    std::shared_ptr<const Design> design;
    Plan plan;
    std::uint64_t seed = 0;
};

/// Which of a design's possible runs is looked at, and where.
struct Sight {
    std::string curve;
    int checkpoint = 0;  ///< Where `curve` is taken. The floors before it follow the starting curve.
    int floor = 0;
    std::shared_ptr<const Played> played;  ///< If set, it is shown in place of the design.

    bool operator==(const Sight&) const = default;
};

/// All that the views show.
struct Scene {
    std::shared_ptr<const Design> design;
    Sight sight;
    Plan plan;
    std::optional<Plan> unswitched;  ///< The plan without the switch, if there is one.
    WiredFloor floor;                ///< As `generate` builds it.
    std::shared_ptr<const GameData> game_data;
    Tileset tileset;
    std::vector<Fault> warnings;  ///< Of the floor.
};

/// Takes from `last`, which may be null, whatever has not changed. Throws InputError.
Scene build_scene(const std::shared_ptr<const Design>& edited, const Sight& sight, const Scene* last);

}  // namespace crescendo::studio
