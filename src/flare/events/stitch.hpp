#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flare/check/map_check.hpp"
#include "flare/paint/paint.hpp"
#include "space/layout/layout.hpp"

namespace crescendo {

/// How a floor's maps are named and tied to the rest of the game.
struct Wiring {
    std::string id;    ///< Starts its statuses and enemy categories: lower-case letters, digits, underscores.
    std::string path;  ///< Of its first map within the mod, without ".txt".
    std::string title;
    bool last = false;  ///< Its exit ends the dungeon.

    std::vector<KeyLine> stairs;  ///< Without the plugin, what the stairs do besides a teleport to...
    std::string next_map;         ///< ...this map, if there is one.
    /// The signal of an arrival, if the plugin runs the floor. Its enemies then come from the slots.
    std::optional<std::string> arrival_signal;
};

/// An enemy file.
struct FoeFile {
    std::string category;  ///< It is the only enemy of that category, and lives in enemies/CATEGORY.txt.
    std::string text;
};

struct StitchedFloor {
    std::vector<MapFile> maps;  ///< The entrance's first.
    std::vector<FoeFile> foes;
};

/// One of the game's enemies, as a room has it.
struct Foe {
    std::string file;  ///< The game's own, such as "enemies/goblin.txt".
    std::vector<std::string> categories;
    long experience = 0;
    std::vector<std::pair<std::string, long>> stats;  ///< In place of the file's.
};

struct RoomThreats {
    std::vector<Foe> foes;
    long trap_damage = 0;  ///< Of one strike, in points of health.
};

struct Population {
    int hero_level = 1;
    std::vector<RoomThreats> rooms;  ///< By node.
};

/// Paints the layout and makes its doors, chests, enemies and stairs work.
StitchedFloor stitch(const Layout& layout, const Segment& segment, const Population& population,
                     const Theme& theme, const TiledRooms& rooms, const Wiring& wiring, Seed seed);

/// The path of the map that holds a layout's floor.
std::string map_path(const Wiring& wiring, int floor);

}  // namespace crescendo
