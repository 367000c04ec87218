#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "flare/files/translations.hpp"

// Who is in each room of a floor, as FLARE's files will have it.

namespace crescendo {

/// When a foe comes. All but the first rise from the ground, after a warning.
enum class Arrival {
    first,    ///< It is there from the start.
    ambush,   ///< As the hero walks in.
    wave,     ///< Once those two are dead.
    phase,    ///< When the boss is down to half its health.
    reserve,  ///< Once the room is cleared, if the plugin finds that the hero is doing well.
};

inline constexpr auto arrival_names =
    std::to_array<std::string_view>({"first", "ambush", "wave", "phase", "reserve"});

constexpr std::string_view name_of(Arrival arrival) {
    return arrival_names[static_cast<std::size_t>(arrival)];
}

/// One of the game's enemies, as a room has it.
struct Foe {
    std::string file;  ///< The game's own, such as "enemies/goblin.txt".
    std::vector<std::string> categories;
    std::vector<KeyLine> keys;    ///< In place of the file's.
    std::optional<Message> name;  ///< An elite's.
    std::optional<Message> hint;  ///< Told to a hero who walks in.
    Point at;
    std::optional<Point> patrols_to;
    Arrival arrival = Arrival::first;
    bool dozes = false;   ///< It does not wake as the hero walks into the room.
    bool warded = false;  ///< Nothing hurts it until the others that came first are dead.
};

/// The boss is its room's first foe.
struct BossFight {
    std::string music;  ///< Empty for the theme's.
    Message greeting;
    Message cry;  ///< At half its health.
};

struct RoomThreats {
    std::vector<Foe> foes;
    long trap_damage = 0;  ///< Of one strike, in points of health.
    std::optional<BossFight> boss;
    std::optional<Message> sign;  ///< What the way in tells of the room.
};

struct Population {
    int hero_level = 1;
    std::vector<RoomThreats> rooms;  ///< By node.
    int reliefs = 0;                 ///< How often a hero near death may be given supplies.
    double near_death = 0;           ///< A share of maximum health.
};

}  // namespace crescendo
