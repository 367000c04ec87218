#include "flare/paint/kept_floor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "flare/check/map_check.hpp"
#include "flare/paint/theme_art.hpp"
#include "space/geometry.hpp"

namespace crescendo {
namespace {

/// Whatever blocks its ground becomes the theme's obstacle.
Floor with_obstacles(Floor floor, const Grid<Tile>& collision) {
    for_each_cell(floor.cells.bounds(), [&](Point p) {
        if (is_ground(floor.cells[p]) && collision[p] != walkable)
            floor.props.push_back({"obstacle", space::cell_at(p)});
    });
    return floor;
}

}  // namespace

Painting paint_kept(const KeptFloor& kept, const Floor& floor, const Theme& theme, const Game& game,
                    Seed seed) {
    if (!kept.has_art)
        return paint(with_obstacles(floor, kept.layers.collision), kept.segment, theme, game, seed);
    Painting painting{.map = kept.layers};
    MapFile& map = painting.map;
    map.tileset = tileset_path(kept.tiles);
    map.music = theme.music;
    for (std::size_t fixture = 0; fixture < floor.fixtures.size(); ++fixture) {
        for (const TileEdit& edit : kept.fixture_tiles[fixture].unused)
            map.layer(edit.layer)[edit.at] = edit.tile;
        painting.used.push_back(kept.fixture_tiles[fixture].used);
    }
    for (const auto& used : painting.used) painting.unused.push_back(undoing(used, map));
    for (int node = 0; const KeptRoom& room : kept.rooms)
        painting.arenas[node++] = {room.arena, undoing(room.arena, map)};
    return painting;
}

void for_each_tile(const KeptFloor& kept, const std::function<void(const TileEdit&)>& visit) {
    for (const Layer layer : all_layers) {
        const Grid<Tile>& tiles = kept.layers.layer(layer);
        for_each_cell(tiles.bounds(), [&](Point p) { visit({layer, p, tiles[p]}); });
    }
    for (const auto& [unused, used] : kept.fixture_tiles) {
        std::ranges::for_each(unused, visit);
        std::ranges::for_each(used, visit);
    }
    for (const KeptRoom& room : kept.rooms) {
        std::ranges::for_each(room.arena, visit);
        for (const FlareObject& object : room.objects) {
            if (object.kind == FlareObject::Kind::event) std::ranges::for_each(object.event().mapmod, visit);
        }
    }
}

std::vector<Fault> missing_tiles(const KeptFloor& kept, const ModStack& mods) {
    if (!kept.has_art) return {};
    constexpr std::size_t most_named = 10;
    const Tileset tileset = theme_tileset(kept.tiles, mods);
    std::set<Tile> named;
    std::vector<Fault> warnings;
    for_each_tile(kept, [&](const TileEdit& edit) {
        if (edit.layer == Layer::collision || edit.tile == 0 || tileset.contains(edit.tile)) return;
        if (named.size() == most_named || !named.insert(edit.tile).second) return;
        warnings.push_back(
            {kept.place,
             fmt::format("the {} tile {} at {},{} is not in the game's {}, so FLARE draws nothing there",
                         layer_name(edit.layer), edit.tile, edit.at.x, edit.at.y, own_tileset(kept.tiles)),
             "use another tile"});
    });
    return warnings;
}

void require_finishable(const KeptFloor& kept, MapFile map, const ItemNames& item_names) {
    for (const Rect& obstacle : kept.obstacles) map.collision.fill(obstacle, low);
    map.path = kept.place.file;
    const std::vector<Fault> faults = check_maps(std::span(&map, 1), item_names);
    if (!faults.empty()) throw InputError(kept.place, faults.front().cause, faults.front().mend);
}

std::string kept_room_name(const KeptFloor& kept, int node) {
    return fmt::format("./{}#{}", kept.place.file, node);
}

}  // namespace crescendo
