#pragma once

#include "floor/dungeon.hpp"
#include "mission/dot/dot.hpp"

namespace crescendo {

/// A graph, and the design under which it is built.
struct Imported {
    Design design;  ///< With the rooms that the graph names. Its warnings have the graph's and those rooms'.
    ImportedMission mission;
};

/// Reads a DOT file and its rooms. Throws InputError if it names what the game lacks.
Imported import_graph(Design design, const GameData& game_data, const SourceFile& file);

/// The smallest mission that has this room, which needs only one door. Throws as import_graph does.
Imported import_lone_room(Design design, const GameData& game_data, const SourceFile& file);

/// As one floor.
Dungeon build_imported(Imported imported, const GameData& game_data, const DungeonOptions& options,
                       Seed seed);

}  // namespace crescendo
