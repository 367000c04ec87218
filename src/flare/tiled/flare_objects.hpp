#pragma once

#include <optional>
#include <string>
#include <vector>

#include "flare/tiled/tiled_map.hpp"

namespace crescendo {

/// One of FLARE's own events, NPCs or groups of enemies, as a designer drew it. See docs/rooms.md.
struct FlareObject {
    enum class Kind { event, npc, enemy };

    Kind kind = Kind::event;
    Rect area;
    std::vector<KeyLine> keys;
    Place place;

    /// With its area, and every cell that its keys name, moved.
    FlareObject moved(Point by) const;
    /// The cells that keys of this name hold.
    std::vector<Point> cells_of(std::string_view key) const;
    bool has(std::string_view key) const;
    /// Whether it sets a status that keeps it from firing again.
    bool happens_once() const;
    MapEvent event() const;
};

/// What an object needs the game to have.
struct ObjectNeeds {
    std::vector<std::string> files;
    std::vector<std::string> categories;  ///< Of enemies.
    std::vector<int> items;
};

/// Throws InputError if it cannot pass into a map. `floor` is the room's, in the file's cells.
FlareObject read_flare_object(const TiledObject& object, FlareObject::Kind kind, const Rect& floor);

ObjectNeeds needs_of(const FlareObject& object);

}  // namespace crescendo
