#pragma once

#include "floor/dungeon.hpp"
#include "floor/mod/mod_folder.hpp"

namespace crescendo {

/// A floor as a log stores it: all that `generate --log` needs, so that it needs no design and no generator.
struct LoggedFloor {
    std::string name;  ///< Of the mod that it was built for. The paths and statuses in `files` have it.
    /// Its map and enemies, and the tileset, weather, books and NPCs that they name. They play without the
    /// plugin, and the stairs lead to the next floor's logged_map.
    ModFiles files;
    std::vector<Message> composed;  ///< See StitchedFloor.
    std::vector<std::string> room_names;
    int corridor_length = 0;
    int teleporters = 0;

    IdMoves moves;  ///< Where `files` have the ids of Crescendo's powers and items.
    bool fog = false;
    std::vector<std::string> mods;  ///< The log keeps only the names of their folders.
    std::string game;               ///< Its title.
    /// Only on the first floor: own_game_file and its fixed files, if the design has a `game` of its own, and
    /// under "mods/" the rules of the designer's own mods, if they are small.
    ModFiles game_files;
};

inline constexpr const char* own_game_file = "game.toml";

/// The path of a logged floor's map.
std::string logged_map(const std::string& name, int segment);

/// `built` is a floor of the exported mod `name`.
LoggedFloor logged_floor(const Design& design, const GameData& game_data, const std::string& name,
                         WiredFloor built, int segment, int hero_level);

/// A floor that was built for the plugin, wired to play without it.
WiredFloor wire_without_plugin(const Design& design, const GameData& game_data, BuiltFloor floor);

/// The name of the mod that wire_without_plugin wires for. No designer's text is likely to hold it.
inline constexpr const char* logged_mod_name = "crescendo_logged";

/// As event::Floor::built. Empty if it is too large for a line of the log.
std::string pack_floor(const LoggedFloor& floor);

/// The same for a floor that was built for the plugin.
std::string pack_live_floor(const Design& design, const GameData& game_data, const BuiltFloor& floor);

/// Throws std::exception if it is damaged.
LoggedFloor unpack_floor(std::string_view packed);

}  // namespace crescendo
