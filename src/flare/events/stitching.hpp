#pragma once

#include <string>
#include <vector>

#include "flare/events/stitch.hpp"

namespace crescendo {

/// What the steps of `stitch` share while they add events and enemies to one floor's maps.
struct Stitching {
    const Layout& layout;
    const Segment& segment;
    const Population& population;
    const Wiring& wiring;
    std::vector<int> items;  ///< By token.

    bool live() const { return wiring.arrival_signal.has_value(); }
    /// A status of this floor alone, such as "r3_f2_door4_9c0e51ab".
    std::string status(std::string_view what, int number) const;
    std::string token_status(int token) const { return status("token", token); }
    /// The statuses that the deaths of a room's foes set.
    std::vector<std::string> defeats(int node) const;
    /// Makes the event tell the plugin, if the plugin runs the floor.
    void signal(MapEvent& event, std::string_view kind, int number) const;
    /// How many foes stand in the rooms before this one.
    int first_foe(int node) const;
};

/// The events of a floor's chests, levers, gates, pads, doorways and traps.
void wire_fixtures(const Stitching& stitching, const Floor& floor, Painting& painting);

/// A room's enemies and their files, with the events that wake them and note their deaths.
void place_foes(const Stitching& stitching, const FloorRoom& room, MapFile& map, std::vector<FoeFile>& files);

/// A message that a hero standing in `area` gets, every few seconds, for as long as `unless` is not set.
MapEvent hint_event(const Rect& area, const std::string& message, const std::string& unless);

}  // namespace crescendo
