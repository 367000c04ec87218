#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "flare/events/stitch.hpp"
#include "space/geometry.hpp"

namespace crescendo {

using space::cell_at;

/// What the steps of `stitch` share while they add events and enemies to one floor's maps.
struct Stitching : StitchOrder {
    std::vector<int> items;  ///< By token.
    StitchedFloor result;
    std::vector<std::string> shared_foes;  ///< If they are shared, the category of each foe of the floor.

    const Terminal& terminal(int node) const { return *segment.nodes[node].terminal; }
    const std::vector<Foe>& foes(int node) const { return population.rooms[node].foes; }
    /// Its name in an imported graph, or else its number.
    std::string room_name(int node) const;

    /// A status of this floor alone, such as "r3_f2_door4_9c0e51ab".
    std::string status(std::string_view what, int number) const;
    std::string token_status(int token) const { return status("token", token); }
    /// The status that the death of one of a room's foes sets.
    std::string defeat(int node, int foe) const;
    /// Those of the foes that come no later than `last`, but for a reserve.
    std::vector<std::string> defeats(int node, Arrival last = Arrival::phase_5) const;
    /// The index among a boss room's foes of the boss in its last phase.
    int last_phase(int node) const;
    /// Set once that foe's death has been noted.
    std::string noted_status(int node, int foe) const { return status("told", first_foe(node) + foe); }
    /// Set once a room's foes are dead, if anything waits for that.
    std::string cleared_status(int node) const { return status("cleared", node); }
    /// Whether a door, the stairs or the finish waits for the room's foes to die.
    bool is_sealing(int node) const;
    /// The bits, lowest first, that count the hero's time in a room since one of its foes fell. None if
    /// nothing waits for those foes.
    std::vector<std::string> stalemate_bits(int node) const;
    /// The category by which a map places that foe.
    std::string category(int node, int foe) const;
    /// Set once a room's later foes have come.
    std::string come_status(int node, Arrival arrival) const;
    /// Set from when the hero walks into a boss's room until the map is loaded again.
    std::string arena_status(int node) const { return status("arena", node); }
    /// What {room} stands for in a drawn room's own events.
    std::int64_t drawn_number(int node) const;
    /// How many foes stand in the rooms before this one.
    int first_foe(int node) const;

    /// Those of every boon, which a run begins and ends without.
    std::vector<std::string> boon_statuses() const;

    /// Null if the designer gave the room none.
    const RoomStory* story_of(int node) const;
    /// The `loot` key of the table that the designer gave the room, if any.
    std::vector<KeyLine> story_loot(int node) const;

    /// A message as a map holds it. A plain one stays in English, since FLARE translates that itself.
    std::string text(const Message& message);
    KeyLine message(const std::string& name, std::vector<Message> parts = {});
    /// Has no value if the game has no such sound. `everywhere` keeps it loud after a teleport.
    KeyLine sound(const std::string& name, bool everywhere = false) const;
    /// The keys that cast a power of the fixed files on a cell, or from a cell at the hero.
    std::vector<KeyLine> casting(int power, Point at) const;
    std::vector<KeyLine> casting_at_hero(int power, Point from) const;
};

/// The events of a floor's gates, pads and doorways.
void wire_link(Stitching& stitching, const Floor& floor, int index, Painting& painting);

/// Those of a fixture that stands or lies in a room, as the game's file has them.
void wire_room_fixture(const Stitching& stitching, const Floor& floor, int index, Painting& painting);

/// What a hero is told on the way into a room that has a sign.
void add_door_signs(Stitching& stitching, const Floor& floor, const FloorRoom& room, MapFile& map);

/// The signs by the doorways of a crossroads.
void add_way_signs(Stitching& stitching, const Floor& floor, MapFile& map);

/// A room's enemies and their files, with the events that wake them and note their deaths.
void place_foes(Stitching& stitching, const FloorRoom& room, MapFile& map);

/// The events that the behaviours of a room's foes need.
void add_behaviour_events(Stitching& stitching, const FloorRoom& room, MapFile& map);

/// The status that must be set before the foe's behaviour lets it be hurt. Empty for none.
std::string exposed_status(const Stitching& stitching, int node, const Foe& foe);

/// Names each foe for its file's text, so that floors with the same foe have one file between them.
std::vector<std::string> shared_foe_names(Stitching& stitching);

/// The rune at which a player chooses the curve.
void add_guide(Stitching& stitching, const Floor& floor, const FloorRoom& room, MapFile& map);

/// The warnings and the coming of those of its foes that are not there from the start.
void add_waves(Stitching& stitching, const FloorRoom& room, MapFile& map);

/// Makes a room give way to a hero who has spent minutes in it, and has beaten none of its foes in that time.
void add_stalemate(Stitching& stitching, const FloorRoom& room, MapFile& map);

/// Drops the items that the designer gave a room and its boss, at `spot`, once `earned` is set.
void add_rewards(const Stitching& stitching, int node, const std::string& earned, const Rect& spot,
                 MapFile& map);

/// For a boss's room: its music and, if the room has a BossFight, its gates.
void add_boss_events(Stitching& stitching, const FloorRoom& room, Painting& painting);

/// The boons and prizes of the map's rooms. Its people must be in place.
void add_winnings(Stitching& stitching, const Floor& floor, MapFile& map);

/// The text and the person that the designer gave a room.
void add_room_story(Stitching& stitching, const Floor& floor, const FloorRoom& room, MapFile& map);

/// FLARE's own events, NPCs and enemies, if the room was drawn with any.
void add_drawn_objects(const Stitching& stitching, const FloorRoom& room, MapFile& map);

/// Has the event tell these lines.
void add_lines(const std::vector<std::string>& lines, MapEvent& event);

/// An event that FLARE is rid of once it has happened, until the map is loaded again. It tests every other
/// event's statuses on every frame.
MapEvent once_a_load(MapEvent event);

/// Keeps a power's animation on a cell.
MapEvent glow_event(Point at, int power);

/// Casts a power every second while the hero is in the room.
MapEvent beacon_event(const Rect& room, std::vector<KeyLine> cast);

/// A message that a hero standing in `area` gets, every few seconds, for as long as `unless` is not set.
MapEvent hint_event(const Rect& area, KeyLine message, const std::string& unless);

/// Makes the event happen only until it has set `status`, and change its fixture's tiles to `used`.
void happen_once(MapEvent& event, const std::string& status, const std::vector<TileEdit>& used);

/// Makes that change again on every later load of the map.
MapEvent memory_event(const std::string& status, const std::vector<TileEdit>& used);

}  // namespace crescendo
