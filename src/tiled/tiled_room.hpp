#pragma once

#include "base/sources.hpp"
#include "flare/paint/tiled_rooms.hpp"

namespace crescendo {

/// Reads a map in Tiled's XML or JSON, or its FLARE export. Its tilesets, templates and project come from
/// `sources`, or else from the disk. Throws InputError.
TiledRoom read_tiled_room(const SourceFile& file, Sources& sources);
TiledRoom read_tiled_room(const SourceFile& file);

/// Warnings of the tilesets and tiles that designers' own rooms use and the mods lack.
std::vector<Fault> missing_tiles(const TiledRooms& rooms, const ModStack& mods);

/// What an object needs the game to have.
struct ObjectNeeds {
    std::vector<std::string> files;
    std::vector<std::string> categories;  ///< Of enemies.
    std::vector<int> items;
};

ObjectNeeds needs_of(const FlareObject& object);

}  // namespace crescendo
