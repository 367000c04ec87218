#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "flare/events/winnings.hpp"
#include "space/floor.hpp"

// Who is in each room of a floor, as FLARE's files will have it.

namespace crescendo {

/// When a foe comes. All but the first rise from the ground, after a warning.
enum class Arrival {
    first,    ///< It is there from the start.
    ambush,   ///< As the hero walks in.
    wave,     ///< Once those two are dead.
    phase,    ///< When the boss is down to half its health.
    reserve,  ///< Once the room is cleared, if the plugin finds that the hero is doing well.
    phase_2,  ///< When the boss has fallen in the phase before.
    phase_3,
    phase_4,
    phase_5,
};

inline constexpr int most_phases = 5;

/// Of a boss's phase, counted from 0.
constexpr Arrival arrival_of_phase(int phase) {
    return phase == 0 ? Arrival::first : static_cast<Arrival>(static_cast<int>(Arrival::phase_2) + phase - 1);
}

inline constexpr auto arrival_names = std::to_array<std::string_view>(
    {"first", "ambush", "wave", "phase", "reserve", "phase_2", "phase_3", "phase_4", "phase_5"});

constexpr std::string_view name_of(Arrival arrival) {
    return arrival_names[static_cast<std::size_t>(arrival)];
}

/// Where in its room a foe stands, as seen from the way in. One that stands apart is far from the others, and
/// wakes only when the hero comes near.
enum class Post { anywhere, front, back, cover, patrol, apart };

inline constexpr auto post_names =
    std::to_array<std::string_view>({"anywhere", "front", "back", "cover", "patrol", "apart"});

/// What an elite's modifier does that takes a map's events. Those are in stitch_behaviours.cpp.
struct Behaviour {
    bool warded = false;  ///< Nothing hurts it until the others that came first are dead.
};

/// As a packs file names them.
inline constexpr std::array behaviour_keys = {std::pair{"warded", &Behaviour::warded}};

/// One of the game's enemies, as a room has it.
struct Foe {
    std::string file;  ///< The game's own, such as "enemies/goblin.txt".
    std::vector<std::string> categories;
    std::vector<KeyLine> keys;      ///< In place of the file's.
    std::vector<KeyLine> map_keys;  ///< For its `[enemy]` on the map.
    std::optional<Message> name;    ///< An elite's.
    std::optional<Message> hint;    ///< Told to a hero who walks in.
    Point at;
    bool walks = true;
    Post post = Post::anywhere;
    Arrival arrival = Arrival::first;
    Behaviour behaviour;
    bool dozes = false;  ///< It does not wake as the hero walks into the room.
    bool drops_loot = true;
};

/// With a diagonal step counted as one.
inline int cells_apart(Point one, Point other) {
    return std::max(std::abs(one.x - other.x), std::abs(one.y - other.y));
}

/// Gives a foe the categories and keys that its post and its behaviour call for.
void apply_behaviour(Foe& foe, const FloorRoom& room);

/// The boss is its room's first foe, or one foe for each of its phases. FLARE can tell only when a foe has
/// half its health or none, and cannot change a foe's powers, so each phase is a life of its own.
struct BossFight {
    std::string music;               ///< Empty for the theme's.
    std::vector<Message> greetings;  ///< One for each phase.
    Message cry;                     ///< At half its health, in the last.
    std::vector<int> items;          ///< Its reward.
};

struct RoomThreats {
    std::vector<Foe> foes;
    std::int64_t trap_damage = 0;  ///< Of one strike, in points of health.
    std::optional<BossFight> boss;
    std::optional<Message> sign;  ///< What the way in tells of the room.
};

struct Population {
    int hero_level = 1;
    std::vector<RoomThreats> rooms;  ///< By node.
    int reliefs = 0;                 ///< How often a hero near death may be given supplies.
    double near_death = 0;           ///< A share of maximum health.
    Winnings winnings;
};

}  // namespace crescendo
