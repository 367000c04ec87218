#include "flare/paint/terrain.hpp"

#include <algorithm>

namespace crescendo {
namespace {

constexpr unsigned all_rock = rock_masks - 1;
constexpr int patch_cells = 3;

/// Three bits for the cells above, at and below `p`. There is rock beyond the map.
unsigned rock_column(const Grid<Cell>& cells, Point p) {
    const auto rock = [&](int dy) {
        return cells.at_or({p.x, p.y + dy}, Cell::rock) == Cell::rock ? 1U : 0U;
    };
    return rock(-1) | rock(0) << 1U | rock(1) << 2U;
}

Tile terrain_collision(Cell cell, unsigned rock_mask) {
    if (cell == Cell::rock) return rock_mask == all_rock ? hidden_wall : wall;  // The minimap shows outlines.
    return cell == Cell::pit ? low : walkable;
}

class TerrainPainter {
public:
    TerrainPainter(const Grid<Cell>& cells, Palette& palette)
        : cells_(&cells), palette_(&palette), patches_(palette.random().bits()) {}

    /// On each layer, the first rule that holds gives the tile.
    void paint_cell(MapFile& map, Point p, unsigned rock_mask) {
        const ThemeArt& art = palette_->art();
        const Cell cell = (*cells_)[p];
        map.collision[p] = terrain_collision(cell, rock_mask);
        bool background_left = true;
        bool object_left = true;
        for (const std::uint16_t index :
             art.candidates[static_cast<std::size_t>(cell) * rock_masks + rock_mask]) {
            const TileRule& rule = art.rules[index];
            const bool background = background_left && rule.background != no_choice;
            const bool object = object_left && rule.object != no_choice;
            if ((!background && !object) || !holds(rule, index, p)) continue;
            if (background) map.background[p] = palette_->pick(rule.background, p);
            if (object) map.object[p] = palette_->pick(rule.object, p);
            background_left = background_left && !background;
            object_left = object_left && !object;
        }
    }

private:
    bool holds(const TileRule& rule, std::uint16_t index, Point p) {
        if (std::min(p.x, p.y) < rule.inset) return false;
        // Counting by x + y makes the two far walls of a room mirror each other about their corner.
        if (rule.every > 1 && (p.x + p.y) % rule.every != rule.beat) return false;
        const auto matches = [&](const TileRule::Neighbour& other) {
            return (kind_bit(cells_->at_or(p + other.offset, Cell::rock)) & other.kinds) != 0;
        };
        if (!std::ranges::all_of(rule.others, matches)) return false;
        if (rule.chance < 1 && !palette_->random().chance(rule.chance)) return false;
        return rule.patches >= 1 || in_patch(rule, index, p);
    }

    bool in_patch(const TileRule& rule, std::uint16_t index, Point p) const {
        const auto column = static_cast<std::uint64_t>(p.x / patch_cells);
        const auto row = static_cast<std::uint64_t>(p.y / patch_cells);
        return Random(patches_.stream(index).stream(column << 32U | row)).chance(rule.patches);
    }

    const Grid<Cell>* cells_;
    Palette* palette_;
    Seed patches_;
};

}  // namespace

MapFile paint_terrain(const Grid<Cell>& cells, Palette& palette) {
    MapFile map;
    for (const Layer layer : all_layers) map.layer(layer) = Grid<Tile>(cells.width(), cells.height());
    TerrainPainter painter(cells, palette);
    for (int y = 0; y < cells.height(); ++y) {
        unsigned rock_mask = rock_column(cells, {-1, y}) << 3U | rock_column(cells, {0, y}) << 6U;
        for (int x = 0; x < cells.width(); ++x) {
            rock_mask = rock_mask >> 3U | rock_column(cells, {x + 1, y}) << 6U;
            painter.paint_cell(map, {x, y}, rock_mask);
        }
    }
    return map;
}

}  // namespace crescendo
