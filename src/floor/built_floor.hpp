#pragma once

#include <optional>
#include <string>
#include <vector>

#include "combat/encounter_order.hpp"
#include "design/plan.hpp"
#include "floor/game_data.hpp"
#include "space/layout/layout.hpp"

namespace crescendo {

struct FloorOrder {
    int index = 0;  ///< Of its segment in the design.
    Segment segment;
    PlannedSegment planned;
    int first_room = 0;
    Hero hero;
    bool map_per_room = false;
    bool stairs_down = true;
    bool paced = false;            ///< It gets the reserves and supplies that the design allows.
    std::optional<int> most_foes;  ///< In the whole floor. Its rooms get equal shares.
    ItemNames renamed;             ///< Keys and relics that the designer named.
    /// A factor on every room's difficulty, for a hero who keeps some of their edge. See kept_edge.
    double edge = 1;
    std::vector<const Boon*> boons;  ///< On offer at its entrance.
    std::vector<Way> ways_in;        ///< If the player chose between stairs to come here.
};

/// A floor's encounters, by node. They point into the game data.
struct FloorFights {
    std::vector<Encounter> encounters;
    std::vector<Encounter> reserves;  ///< Without foes where a room has none.
    std::vector<std::string> warnings;
};

/// A floor's rooms and fights, which know nothing of the mod that will hold them. See wire_floor.
struct BuiltFloor {
    FloorOrder order;
    Seed seed;  ///< The floor's own.
    Layout layout;
    FloorFights fights;
};

/// Its fights draw on `supply`, if there is one.
BuiltFloor build_floor(const Design& design, const GameData& game_data, FloorOrder order, Seed seed,
                       FoeSupply* supply = nullptr);

// The two steps of build_floor, for a caller who learns of the hero late.

/// It has no fights yet, and does not depend on the order's hero.
BuiltFloor lay_out_floor(const Design& design, const GameData& game_data, FloorOrder order, Seed seed);

FloorFights choose_fights(const Design& design, const GameData& game_data, const BuiltFloor& built,
                          FoeSupply* supply = nullptr);

}  // namespace crescendo
