#pragma once

#include <optional>
#include <string>
#include <vector>

#include "space/layout/ground_plan.hpp"
#include "space/rooms/gauntlet.hpp"

namespace crescendo::space {

/// The row of a room's own cells that a corridor opens on.
struct Threshold {
    Rect cells;
    Side side = Side::east;  ///< The wall that it lies against.
};

/// Which of a room's links meet in a lobby outside it, because it has too few doors for them.
enum class Lobby { none, all_but_first, all };

/// What a node asks of its room. Every stage reads the room's properties from `terminal`.
struct RoomSpec {
    const Terminal* terminal = nullptr;
    Box box;
    Lobby lobby = Lobby::none;
    int symbol = -1;  ///< Of the shape grammar; none for a bare room.
    double natural = 0;
    double hazards = 0;
    std::optional<Slices> gauntlet;
    std::vector<Fixture> fixtures;  ///< Those that it must hold, still without their places.
    std::optional<Fixture> prize;   ///< For each of a drawn room's marked chests.
    std::optional<Fixture> pickup;  ///< For each of its shape's pickups.
    std::optional<Fixture> trap;    ///< For each of its traps.
    /// Once it has a place. The door that the hero most likely comes by is the first.
    std::vector<Threshold> doors;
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
    /// The open cells that can be reached from the heart.
    CellSet reach() const {
        return reachable(cells.bounds(), {heart}, [&](Point p) { return is_open(p); });
    }
};

RoomSpec room_spec_for(const Segment& segment, int node, const FloorStyle& style, Seed seed,
                       std::vector<std::string>& warnings);

/// None if what the room must hold does not fit.
std::optional<Room> build_room(const RoomSpec& spec, const PlacedBox& box, const FloorStyle& style,
                               Seed seed);

/// Asks for less after the room could not be built: a generated room for a drawn one, or a larger one.
void relax(RoomSpec& spec, std::vector<std::string>& warnings);

/// Joins a shape's ground to the doors by ways two cells wide, and mends what no tileset could draw.
/// None if that cannot be done.
std::optional<Room> open_room(const Shape& shape, const RoomSpec& spec);

/// The room as it was drawn. None if its doors do not lead to each other.
std::optional<Room> open_drawn_room(const RoomSpec& spec);

/// Adds the fixtures, then the props and traps that are not in the way, then the spawns.
/// False if the fixtures or the spawns do not fit.
bool furnish(Room& room, const Shape& shape, const RoomSpec& spec, Seed seed);

}  // namespace crescendo::space
