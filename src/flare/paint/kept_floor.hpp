#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "flare/events/story.hpp"
#include "flare/paint/paint.hpp"

namespace crescendo {

/// What a kept room has besides its shape.
struct KeptRoom {
    RoomStory story;
    std::string story_digest;     ///< Of the design's story for it when it was kept. May be empty.
    std::optional<Point> person;  ///< Where the story's NPC stands.
    std::vector<TileEdit> arena;  ///< What bars its ways out while its boss lives.
    std::vector<FlareObject> objects;
};

struct FixtureTiles {
    std::vector<TileEdit> unused;
    std::vector<TileEdit> used;
};

/// A floor as it was built and then edited in Tiled: all but its fights. See docs/keeping.md.
struct KeptFloor {
    Place place;
    Segment segment;                          ///< Its difficulties are 0.
    std::vector<KeptRoom> rooms;              ///< By node.
    Floor floor;                              ///< Its last fixture is the stairs down.
    MapFile layers;                           ///< Without the fixtures, so that those can be moved.
    std::vector<FixtureTiles> fixture_tiles;  ///< By fixture.
    Theme tiles;                              ///< Has only what defines the tileset of these tiles.
    bool has_art = true;                      ///< The game has that tileset.
    bool own_story = true;                    ///< Its rooms do not take the design's story.
    std::vector<Rect> obstacles;              ///< People, teleporters and whatever else no way may need.
    std::vector<Fault> warnings;
};

/// As `paint` would give it. `floor` is the kept one, with or without its stairs down. If the game lacks its
/// art, the theme paints it anew.
Painting paint_kept(const KeptFloor& kept, const Floor& floor, const Theme& theme, const Game& game,
                    Seed seed);

/// Visits each tile that the floor has or can come to have.
void for_each_tile(const KeptFloor& kept, const std::function<void(const TileEdit&)>& visit);

/// Warnings of the tiles that the floor has and its own tileset lacks.
std::vector<Fault> missing_tiles(const KeptFloor& kept, const ModStack& mods);

/// Throws InputError, which names the cell at fault, unless a player can always finish the floor's `map`.
void require_finishable(const KeptFloor& kept, MapFile map, const ItemNames& item_names);

/// What a kept room's terminal has as its `room` once it is laid out. A design files the room's objects and
/// story under this name.
std::string kept_room_name(const KeptFloor& kept, int node);

}  // namespace crescendo
