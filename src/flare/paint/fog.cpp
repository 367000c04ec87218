// FLARE keeps some bits for each cell, and clears those that are clear in a mask round the hero. What is left
// is the id of a tile that it draws over the cell. Ours give the darkness at the cell's four corners.

#include "flare/paint/fog.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

#include "picture/image.hpp"

namespace crescendo {
namespace {

constexpr double clear_sight = 9.5;  ///< In cells.
constexpr double dim_sight = 11;
constexpr int fog_mask_radius = 15;  ///< FLARE also hides foes that are this far off, even on known ground.

constexpr int fog_levels = 3;  ///< Clear, dim and dark.
constexpr int fog_sheet_side = fog_levels * fog_levels;
constexpr int fog_sprites = fog_sheet_side * fog_sheet_side;
constexpr int fog_bits = 9;
/// The stock game's mask has this bit alone, and saves that were made with it must still look right.
constexpr Tile unseen_bit = 1;
constexpr const char* fog_image = "images/tilesets/crescendo_fog.png";

/// The level at each of fog_corners.
using FogCorners = std::array<int, 4>;
constexpr std::array<Point, 4> fog_corners = {{{0, 0}, {1, 0}, {0, 1}, {1, 1}}};

FogCorners corners_of_sprite(int sprite) {
    FogCorners corners;
    for (int& level : corners) {
        level = sprite % fog_levels;
        sprite /= fog_levels;
    }
    return corners;
}

/// A level is so many set bits, so that what two sightings have in common is the lighter one.
Tile fog_tile(const FogCorners& corners) {
    int bits = 0;
    for (const int level : corners) bits = bits << (fog_levels - 1) | ((1 << level) - 1);
    const bool unseen = corners == corners_of_sprite(fog_sprites - 1);
    return static_cast<Tile>(bits << 1 | (unseen ? unseen_bit : 0));
}

Rect fog_clip(int sprite, Point cell) {
    return {sprite % fog_sheet_side * cell.x, sprite / fog_sheet_side * cell.y, cell.x, cell.y};
}

Image fog_sheet(Point cell) {
    Image sheet(cell * fog_sheet_side, {0, 0, 0, 0});
    for (int sprite = 0; sprite < fog_sprites; ++sprite) {
        const auto [north_west, north_east, south_west, south_east] = corners_of_sprite(sprite);
        const Point corner = fog_clip(sprite, cell).corner();
        for_each_cell({0, 0, cell.x, cell.y}, [&](Point p) {
            // No pixel's middle is on an edge, so neighbours neither overlap nor leave a gap.
            const double across = (p.x + 0.5) / cell.x - 0.5;
            const double down = (p.y + 0.5) / cell.y;
            const double east = down + across;
            const double south = down - across;
            if (std::min(east, south) < 0 || std::max(east, south) > 1) return;
            const double level = std::lerp(std::lerp(north_west, north_east, east),
                                           std::lerp(south_west, south_east, east), south);
            sheet.set_pixel(corner + p, Colour{}.faded(level / (fog_levels - 1)));
        });
    }
    return sheet;
}

/// With `clear`, every tile shows nothing: ground that is known but out of sight is not dimmed.
std::string fog_tileset(Point cell, bool clear) {
    Tileset tiles;
    for (int sprite = 1; sprite < fog_sprites; ++sprite) {
        tiles[fog_tile(corners_of_sprite(sprite))] =
            clear ? TileSprite{fog_image, {0, 0, 1, 1}}
                  : TileSprite{fog_image, fog_clip(sprite, cell), {cell.x / 2, cell.y / 2}};
    }
    tiles[unseen_bit] = tiles.rbegin()->second;
    return write_tileset(tiles);
}

/// For the cell at `offset` from the hero's.
Tile fog_tile_at(Point offset) {
    FogCorners corners;
    std::ranges::transform(fog_corners, corners.begin(), [&](Point corner) {
        // From a little behind the hero, since the far walls stand up into the cells behind them.
        const double distance = std::hypot(offset.x + corner.x + 0.5, offset.y + corner.y + 0.5);
        return int{distance > clear_sight} + int{distance > dim_sight};
    });
    return fog_tile(corners);
}

std::string fog_mask() {
    std::string text = fmt::format(
        "[header]\nradius={}\nbits_per_tile={}\ntileset_dark=tilesetdefs/crescendo_fog_unseen.txt\n"
        "tileset_fog=tilesetdefs/crescendo_fog_seen.txt\n\n[bits]\n",
        fog_mask_radius, fog_bits);
    for (int bit = 0; bit <= fog_bits; ++bit) text += fmt::format("bit=B{0},{0}\n", bit);
    text += "\n[tiles]\n";
    for (int sprite = 0; sprite < fog_sprites; ++sprite) {
        const Tile tile = fog_tile(corners_of_sprite(sprite));
        text += fmt::format("tile=T{},B0", tile);
        for (int bit = 0; bit < fog_bits; ++bit) {
            if ((tile >> bit & 1) != 0) text += fmt::format(",B{}", bit + 1);
        }
        text += '\n';
    }
    text += "\n[mask]\ndata=\n";
    // FLARE reads each row as a column.
    for (int x = -fog_mask_radius; x <= fog_mask_radius; ++x) {
        for (int y = -fog_mask_radius; y <= fog_mask_radius; ++y)
            text += fmt::format("T{},", fog_tile_at({x, y}));
        text += '\n';
    }
    return text;
}

}  // namespace

std::string fog_padding(const Tileset& tileset) {
    const Tile last = fog_tile(corners_of_sprite(fog_sprites - 1));
    if (tileset.lower_bound(last) != tileset.end()) return "";
    return write_tileset({{last, {fog_image, {0, 0, 1, 1}}}});
}

const std::map<std::string, std::string>& fog_files(int art_scale) {
    static std::mutex mutex;
    static std::map<int, std::map<std::string, std::string>> by_scale;
    const std::scoped_lock lock(mutex);
    auto& files = by_scale[art_scale];
    if (files.empty()) {
        const Point cell = nominal_cell * art_scale;
        files = {{"engine/fow_mask.txt", fog_mask()},
                 {"tilesetdefs/crescendo_fog_unseen.txt", fog_tileset(cell, false)},
                 {"tilesetdefs/crescendo_fog_seen.txt", fog_tileset(cell, true)},
                 {fog_image, fog_sheet(cell).png()}};
    }
    return files;
}

}  // namespace crescendo
