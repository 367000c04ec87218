#include "flare/tiled/missing_tiles.hpp"

#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "flare/files/tileset.hpp"

namespace crescendo {
namespace {

void add_missing_tiles(const TiledRoom& room, const Tileset& tileset, std::vector<Fault>& warnings) {
    constexpr std::size_t most_named = 10;
    std::set<Tile> named;
    const auto require = [&](Tile tile, Layer layer, Point cell, const Place& place) {
        if (tile == 0 || tileset.contains(tile) || named.size() == most_named || !named.insert(tile).second)
            return;
        const Point at = cell + room.corner;
        warnings.push_back(
            {place,
             fmt::format("the {} tile {} at {},{} is not in the game's {}, so FLARE draws nothing there",
                         layer_name(layer), tile, at.x, at.y, room.tileset),
             "use another tile, or correct the tileset's first_id"});
    };
    for (const auto& [layer, place] : room.layer_places) {
        if (layer == Layer::collision) continue;
        const Grid<Tile>& tiles = layer == Layer::object ? room.object : room.background;
        for_each_cell(tiles.bounds(),
                      [&, which = layer, where = place](Point p) { require(tiles[p], which, p, where); });
    }
    for (const FlareObject& object : room.objects) {
        if (object.kind != FlareObject::Kind::event) continue;
        for (const TileEdit& edit : object.event().mapmod) {
            if (edit.layer != Layer::collision) require(edit.tile, edit.layer, edit.at, object.place);
        }
    }
}

}  // namespace

std::vector<Fault> missing_tiles(const TiledRooms& rooms, const ModStack& mods) {
    std::vector<Fault> warnings;
    for (const auto& [name, room] : rooms) {
        // A shipped room, which is named without a path, suits any game by its shape.
        if (room.tileset.empty() || name.find_first_of("./") == std::string::npos) continue;
        if (!mods.locate(room.tileset).empty()) {
            add_missing_tiles(room, read_tileset(mods.read(room.tileset)), warnings);
            continue;
        }
        warnings.push_back({{room.layer_places.begin()->second.file},
                            fmt::format("the game has no tileset \"{}\", so the room's tiles are not used",
                                        one_line(room.tileset)),
                            suggest(room.tileset, mods.list("tilesetdefs"))});
    }
    return warnings;
}

}  // namespace crescendo
