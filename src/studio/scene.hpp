#pragma once

#include <memory>
#include <optional>
#include <string>

#include "flare/files/tileset.hpp"
#include "floor/dungeon.hpp"

namespace crescendo::studio {

/// Which of a design's possible runs is looked at, and where.
struct Sight {
    std::string curve;
    int checkpoint = 0;  ///< Where `curve` is taken. The floors before it follow the starting curve.
    int floor = 0;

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
};

/// Takes from `last`, which may be null, whatever has not changed. Throws InputError.
Scene build_scene(const std::shared_ptr<const Design>& design, const Sight& sight, const Scene* last);

}  // namespace crescendo::studio
