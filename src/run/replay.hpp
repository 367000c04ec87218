#pragma once

#include "dungeon/dungeon.hpp"

namespace crescendo {

struct Replay {
    Design design;  ///< As it was on the last floor.
    GameData game_data;
    Dungeon dungeon;
};

/// Builds the floors that a log's player reached, as they met them. Throws InputError if the log does not
/// say how, or if this version or the installed mods would build them otherwise.
Replay rebuild_from_log(const fs::path& log, const DungeonOptions& options);

}  // namespace crescendo
