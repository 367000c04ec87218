#pragma once

#include <optional>
#include <string>
#include <vector>

#include "space/layout/ground_plan.hpp"
#include "space/layout/layout.hpp"
#include "space/rooms/gauntlet.hpp"
#include "space/rooms/room.hpp"

namespace crescendo::space {

/// Which of a room's links meet in a lobby outside it, because it has too few doors for them.
enum class Lobby { none, all_but_first, all };

/// What a node asks of its room, before the room has a place.
struct RoomSpec {
    Box box;
    Lobby lobby = Lobby::none;
    int symbol = -1;  ///< Of the shape grammar; none for a bare room.
    double natural = 0;
    std::optional<Slices> gauntlet;
    RoomOrder order;  ///< Still without doors.
};

RoomSpec room_spec_for(const Segment& segment, int node, const FloorStyle& style, Seed seed,
                       std::vector<std::string>& warnings);

/// A shipped room is named without a path.
inline bool names_shipped_room(const Terminal& terminal) {
    return terminal.room.find_first_of("./") == std::string::npos;
}

/// Asks for less after the room could not be built: a generated room for a drawn one, or a larger one.
void relax(RoomSpec& room_spec, const Terminal& terminal, std::vector<std::string>& warnings);

/// The door that the hero most likely comes by is the first. None if what the room must hold does not fit.
std::optional<Room> build_room(const RoomSpec& room_spec, const PlacedBox& box, std::vector<Threshold> doors,
                               const FloorStyle& style, Seed seed);

}  // namespace crescendo::space
