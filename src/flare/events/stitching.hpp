#pragma once

#include <string>
#include <vector>

#include "flare/events/signals.hpp"
#include "flare/events/stitch.hpp"

namespace crescendo {

/// What the steps of `stitch` share while they add events and enemies to one floor's maps.
struct Stitching : StitchOrder {
    std::vector<int> items;  ///< By token.
    StitchedFloor result;

    bool live() const { return wiring.purpose == Purpose::live; }
    /// A status of this floor alone, such as "r3_f2_door4_9c0e51ab".
    std::string status(std::string_view what, int number) const;
    std::string token_status(int token) const { return status("token", token); }
    /// The statuses that the deaths of a room's foes set.
    std::vector<std::string> defeats(int node) const;
    /// Makes the event tell the plugin, if the plugin runs the floor.
    void signal(MapEvent& event, Signal sent) const;
    /// How many foes stand in the rooms before this one.
    int first_foe(int node) const;

    /// A message as a map holds it. A plain one stays in English, since FLARE translates that itself.
    std::string text(const Message& message);
    KeyLine message(const std::string& name, std::vector<Message> parts = {});
    /// Has no value if the game has no such sound. `everywhere` keeps it loud after a teleport.
    KeyLine sound(const std::string& name, bool everywhere = false) const;
};

/// The events of a floor's gates, pads and doorways.
void wire_link(Stitching& stitching, const Floor& floor, int index, Painting& painting);

/// Those of a fixture that stands or lies in a room, as the game's file has them.
void wire_room_fixture(const Stitching& stitching, const Floor& floor, int index, Painting& painting);

/// The signs by the doorways of a crossroads.
void add_way_signs(Stitching& stitching, const Floor& floor, MapFile& map);

/// A room's enemies and their files, with the events that wake them and note their deaths.
void place_foes(Stitching& stitching, const FloorRoom& room, MapFile& map);

/// A message that a hero standing in `area` gets, every few seconds, for as long as `unless` is not set.
MapEvent hint_event(const Rect& area, KeyLine message, const std::string& unless);

/// Makes the event happen only until it has set `status`, and change its fixture's tiles to `used`.
void happen_once(MapEvent& event, const std::string& status, const std::vector<TileEdit>& used);

/// Makes that change again on every later load of the map.
MapEvent memory_event(const std::string& status, const std::vector<TileEdit>& used);

}  // namespace crescendo
