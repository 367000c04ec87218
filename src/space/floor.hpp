#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "base/grid.hpp"

namespace crescendo {

/// Rock and pits are never thinner than two cells, so that every tileset has a tile for them.
enum class Cell : std::uint8_t { rock, floor, paving, pit };

constexpr bool is_ground(Cell cell) {
    return cell == Cell::floor || cell == Cell::paving;
}

/// A room that a designer drew, as far as the layout needs to know it.
struct DrawnRoom {
    struct Door {
        Side side = Side::east;
        int offset = 0;  ///< Its first cell along that side.
        int width = 0;   ///< 2 or 3.
    };

    std::string name;
    Grid<Cell> cells;             ///< The inside, without the outer walls, which the theme paints.
    Grid<std::uint8_t> occupied;  ///< 1 where one of its own objects blocks the floor.
    std::vector<Door> doors;
    std::vector<Point> spawns;
    std::vector<Point> chests;
    std::vector<Point> traps;
    std::vector<Point> kept;     ///< Cells where no fixture may stand.
    std::vector<Point> skirted;  ///< Those, besides, that no way may need and no enemy may stand on.
};

/// A shipped room is named without a path.
inline bool is_shipped_room(const std::string& name) {
    return name.find_first_of("./") == std::string::npos;
}

/// Furniture. A theme says what each name looks like, and leaves out the names that it lacks.
struct Prop {
    std::string name;
    Rect area;  ///< Blocks the way.
    Side facing = Side::south;
};

/// How a fixture takes up space. What the last two kinds are, and do, is data: see docs/games.md.
enum class FixtureKind {
    stairs_up,    ///< 4 by 4, facing south or east. Scenery behind the hero's arrival.
    stairs_down,  ///< 4 by 4, facing north or west. Its `approach` is the two middle cells of that edge.
    gate,         ///< 1 thick, across the corridor of `link`, facing its `from` room.
    pad,          ///< 2 by 2, walkable, in an alcove. Carries the hero to the other pad of `link`.
    doorway,      ///< 1 thick, walkable, at a stub's dead end. Leads to the map at the other end of `link`.
    standing,     ///< 1 by 1, with a free cell before it, such as a chest or a lever.
    underfoot,    ///< 1 by 1, walkable, and never the only way through, such as a trap.
};

/// Something that the hero can use, or that acts on the hero.
struct Fixture {
    FixtureKind kind = FixtureKind::standing;
    Rect area;
    Side facing = Side::south;
    /// Free cells in front of it. For a pad, a doorway and the stairs up, where the hero arrives.
    Rect approach;
    int node = 0;      ///< The room that it belongs to.
    int link = -1;     ///< For gates, pads and doorways.
    int token = -1;    ///< The key, relic or lever that it gives.
    std::string name;  ///< Of its FixtureRule, if it is standing or underfoot.
};

struct FloorRoom {
    int node = 0;
    Rect area;  ///< Holds all of the room's floor and overlaps no other room.
    /// Reachable cells for enemies, spread out and away from the doors; best first.
    std::vector<Point> spawns;
    double natural = 0;  ///< From 0, a built hall, to 1, a cave.
    std::shared_ptr<const DrawnRoom> drawn;
    Point drawn_at;  ///< Where the corner of `drawn` lies.
};

/// One map's worth of space, with no tile of any game. A border of rock surrounds it.
struct Floor {
    Grid<Cell> cells;
    std::vector<FloorRoom> rooms;
    std::vector<Prop> props;
    std::vector<Fixture> fixtures;
};

}  // namespace crescendo
