#pragma once

#include <optional>
#include <vector>

#include "space/rooms/shape_rules.hpp"

namespace crescendo::space {

/// The row of a room's own cells that a corridor opens on.
struct Threshold {
    Rect cells;
    Side side = Side::east;  ///< The wall that it lies against.
};

/// What a room must have, in its own cells.
struct RoomOrder {
    int node = 0;
    std::vector<Threshold> doors;
    std::vector<Fixture> fixtures;  ///< Still without their places.
    std::optional<Fixture> prize;   ///< For each of a drawn room's marked chests.
    std::optional<Fixture> pickup;  ///< For each of its shape's pickups.
    std::optional<Fixture> trap;    ///< For each of its traps.
    double hazards = 0;
    int least_spawns = 0;
    const DrawnRoom* drawn = nullptr;
};

enum class Use : std::uint8_t {
    none,
    kept,   ///< Stays clear: a way between doors, or the front of a fixture.
    taken,  ///< By a prop, a fixture or a trap.
};

/// A room in its own cells.
struct Room {
    Grid<Cell> cells;
    Grid<Use> use;
    Point heart;  ///< A kept cell, from which every open cell can be reached.
    std::vector<Prop> props;
    std::vector<Fixture> fixtures;
    std::vector<Point> spawns;

    bool is_ground(Point p) const { return crescendo::is_ground(cells.at_or(p, Cell::rock)); }
    bool is_open(Point p) const { return is_ground(p) && use[p] != Use::taken; }
    bool is_unused(Point p) const { return is_ground(p) && use[p] == Use::none; }
    /// 1 for each open cell that can be reached from the heart.
    Grid<std::uint8_t> reach() const;
};

/// Joins a shape's ground to the doors by ways two cells wide, and mends what no tileset could draw.
/// None if that cannot be done.
std::optional<Room> open_room(const Shape& shape, const RoomOrder& order);

/// The room as it was drawn. None if its doors do not lead to each other.
std::optional<Room> open_drawn_room(const RoomOrder& order);

/// Adds the fixtures, then the props and traps that are not in the way, then the spawns.
/// False if the fixtures or the spawns do not fit.
bool furnish(Room& room, const Shape& shape, const RoomOrder& order, Seed seed);

/// For each cell, the steps to the nearest door as a king moves, up to `most`.
Grid<int> door_distances(const Room& room, const RoomOrder& order, int most);

/// The cells for enemies, best first.
std::vector<Point> choose_spawns(const Room& room, const RoomOrder& order, const Grid<int>& from_doors,
                                 Seed seed);

}  // namespace crescendo::space
