#include "flare/paint/map_picture.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "flare/files/game.hpp"
#include "space/geometry.hpp"

namespace crescendo {
namespace {

constexpr std::array<Layer, 2> visible_layers = {Layer::background, Layer::object};

Point middle_on_screen(Point cell) {
    return {(cell.x - cell.y) * nominal_cell.x / 2, (cell.x + cell.y + 1) * nominal_cell.y / 2};
}

Rect sprite_on_screen(const TileSprite& sprite, Point cell, int scale) {
    const auto scaled = [&](int pixels) { return (pixels + scale - 1) / scale; };
    return Rect{0, 0, scaled(sprite.clip.w), scaled(sprite.clip.h)}.moved(
        middle_on_screen(cell) - Point{scaled(sprite.anchor.x), scaled(sprite.anchor.y)});
}

/// Calls `visit` for each cell that has a sprite, from the back of the screen to the front.
template <typename Visit>
void for_each_sprite(const Grid<Tile>& tiles, const Tileset& tileset, Visit visit) {
    for (int row = 0; row < tiles.width() + tiles.height() - 1; ++row) {
        for (int x = std::max(row - tiles.height() + 1, 0); x <= std::min(row, tiles.width() - 1); ++x) {
            const Point cell = {x, row - x};
            if (tiles[cell] == 0) continue;
            if (const auto found = tileset.find(tiles[cell]); found != tileset.end())
                visit(cell, found->second);
        }
    }
}

}  // namespace

Xy MapView::pixel(Xy cell) const {
    return {origin.x + (cell.x - cell.y) * nominal_cell.x / (2 * shrink),
            origin.y + (cell.x + cell.y) * nominal_cell.y / (2 * shrink)};
}

Xy MapView::cell(Xy pixel) const {
    const double across = (pixel.x - origin.x) * shrink / nominal_cell.x;
    const double down = (pixel.y - origin.y) * shrink / nominal_cell.y;
    return {down + across, down - across};
}

std::vector<Xy> MapView::outline(const Rect& area) const {
    const auto at = [&](int x, int y) { return pixel({1.0 * area.x + x, 1.0 * area.y + y}); };
    return {at(0, 0), at(area.w, 0), at(area.w, area.h), at(0, area.h), at(0, 0)};
}

MapArt::MapArt(ModStack mods, Tileset tileset)
    : mods_(std::move(mods)), tileset_(std::move(tileset)), scale_(art_scale(mods_)) {}

Rect MapArt::extent(const MapFile& map) const {
    Rect all;
    for (const Layer layer : visible_layers) {
        for_each_sprite(map.layer(layer), tileset_, [&](Point cell, const TileSprite& source) {
            all = space::joined(all, sprite_on_screen(source, cell, scale_));
        });
    }
    return all.empty() ? Rect{0, 0, 1, 1} : all;
}

void MapArt::draw(Image& target, const MapFile& map, const MapView& view) {
    const Point size = target.size() * view.shrink;
    const Rect seen = Rect{0, 0, size.x, size.y}.moved(view.origin * -view.shrink);
    for (const Layer layer : visible_layers) {
        const Grid<Tile>& tiles = map.layer(layer);
        for_each_sprite(tiles, tileset_, [&](Point cell, const TileSprite& source) {
            if (!sprite_on_screen(source, cell, scale_).overlaps(seen)) return;
            const auto& [image, anchor] = sprite(tiles[cell], source, view.shrink * scale_, layer);
            const Point middle = middle_on_screen(cell);
            target.draw(image, view.origin + Point{middle.x / view.shrink, middle.y / view.shrink} - anchor);
        });
    }
}

const MapArt::Sprite* MapArt::sprite_of(Tile tile, int shrink, Layer layer) {
    const auto found = tileset_.find(tile);
    return found == tileset_.end() ? nullptr : &sprite(tile, found->second, shrink * scale_, layer);
}

const MapArt::Sprite& MapArt::sprite(Tile tile, const TileSprite& source, int shrink, Layer layer) {
    const std::tuple key = {tile, shrink, layer};
    if (const auto found = sprites_.find(key); found != sprites_.end()) return found->second;
    if (!sheets_.contains(source.image)) {
        const fs::path file = mods_.locate(source.image);
        if (file.empty())
            throw InputError({source.image}, "no mod has this image", "correct the tileset's `img`");
        sheets_.emplace(source.image, Image::load(file));
    }
    // The margin puts the anchor on a whole pixel of the shrunk sprite, so that neighbours still meet.
    const auto margin_for = [&](int anchor) { return (shrink - anchor % shrink) % shrink; };
    const Point margin = {margin_for(source.anchor.x), margin_for(source.anchor.y)};
    const Point anchor = source.anchor + margin;
    const Image cut = sheets_.at(source.image).part(source.clip, margin);
    // Two floor tiles that each half cover a pixel would let the dark show through, as a grid.
    const int opacity = layer == Layer::background && shrink > 1 ? 2 : 1;
    Sprite made = {cut.shrunk(shrink, opacity), {anchor.x / shrink, anchor.y / shrink}};
    return sprites_.emplace(key, std::move(made)).first->second;
}

}  // namespace crescendo
