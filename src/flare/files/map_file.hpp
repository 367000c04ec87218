#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "base/grid.hpp"
#include "flare/events/signals.hpp"
#include "flare/files/event_type.hpp"
#include "flare/files/key_file.hpp"

namespace crescendo {

using Tile = std::uint16_t;

/// Themes and pictures count pixels as if a cell were this large, whatever the game's art has.
inline constexpr Point nominal_cell = {64, 32};

enum class Layer { background, object, collision };

/// Values of the collision layer. Missiles and sight cross low obstacles; hidden ones are off the minimap.
enum Collision : Tile { walkable = 0, wall = 1, low = 2, hidden_wall = 3, hidden_low = 4 };

inline constexpr std::array<Layer, 3> all_layers = {Layer::background, Layer::object, Layer::collision};

/// As FLARE's files spell it.
std::string_view layer_name(Layer layer);
std::optional<Layer> layer_named(std::string_view name);

struct TileEdit {
    Layer layer = Layer::object;
    Point at;
    Tile tile = 0;

    bool operator==(const TileEdit&) const = default;
};

struct Teleport {
    std::string map;          ///< Empty within the map.
    std::optional<Point> to;  ///< None for the map's own `hero_pos`.
};

/// An `[event]`. The keys that decide where a hero can go are typed; the rest are in `other`.
struct MapEvent {
    EventType type = EventType::other;
    std::string activate = "on_trigger";
    Rect location = {0, 0, 1, 1};
    Rect hotspot;         ///< Empty if it cannot be clicked.
    Rect reachable_from;  ///< Empty for anywhere in range.
    std::string tooltip;

    std::vector<std::string> requires_status;
    std::vector<std::string> requires_not_status;
    std::vector<int> requires_item;
    std::vector<int> requires_not_item;

    std::vector<std::string> set_status;
    std::vector<std::string> unset_status;
    std::vector<int> reward_item;  ///< An id twice means two of it.
    std::vector<int> remove_item;
    std::vector<TileEdit> mapmod;
    std::optional<Teleport> teleport;  ///< `intermap` or `intramap`.

    std::vector<KeyLine> other;    ///< Written last, in order: msg, soundfx, loot, script, cooldown, ...
    std::optional<Signal> signal;  ///< What it means to the plugin. It is not written; see wire_to_plugin.
    int line = 0;                  ///< Where it was read from.
};

/// An `[enemy]`.
struct MapEnemy {
    std::string category;
    Rect location;
    std::vector<std::string> requires_not_status;
    std::vector<KeyLine> other;
};

/// An `[npc]`.
struct MapNpc {
    std::string file;
    Point at;
    std::vector<KeyLine> other;
};

struct MapFile {
    std::string path;  ///< Within its mod, such as "maps/floor_1.txt".
    std::string title;
    std::string tileset;
    std::string music;
    Point hero_pos;
    Grid<Tile> background;
    Grid<Tile> object;
    Grid<Tile> collision;
    std::vector<MapEvent> events;
    std::vector<MapEnemy> enemies;
    Point cell_size = nominal_cell;  ///< In pixels. Only Tiled reads it from the file.
    std::vector<MapNpc> npcs;        ///< This and the rest are written, but not read back.
    std::string weather;             ///< A file of parallax layers.
    std::array<int, 3> backdrop = {};
    bool forgets_fog = false;  ///< What the hero has seen of it is not saved.

    Grid<Tile>& layer(Layer which);
    const Grid<Tile>& layer(Layer which) const;
};

/// Takes one line of an `[event]`. Throws InputError at `place`.
void read_event_key(MapEvent& event, const KeyLine& line, const Place& place);

/// A layer that the file lacks is all zero; layers of other names are passed over.
MapFile read_map(const KeyFile& file, const std::string& path);

/// Always "ID:QUANTITY": FLARE reads a reward of "5,6" as six of item 5, and a need of "5,5" as one.
std::string items_value(const std::vector<int>& items);

/// Every text is kept to one line, so none can become a directive.
std::string write_map(const MapFile& map);

/// Text to add to that of a map.
std::string write_events(const std::vector<MapEvent>& events);

/// A file that adds these events to another mod's map of the same name.
std::string write_appended(const std::vector<MapEvent>& events);

}  // namespace crescendo
