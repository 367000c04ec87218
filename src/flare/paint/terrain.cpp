#include "flare/paint/terrain.hpp"

#include <algorithm>

namespace crescendo {
namespace {

constexpr unsigned all_rock = rock_masks - 1;
constexpr int patch_cells = 3;

/// The kind of each cell, with so much rock all round that no pattern reaches past it.
class KindMap {
public:
    explicit KindMap(const Grid<Cell>& cells)
        : stride_(cells.width() + 2 * max_pattern_side),
          kinds_(static_cast<std::size_t>(stride_) * (cells.height() + 2 * max_pattern_side),
                 kind_bit(Cell::rock)) {
        for_each_cell(cells.bounds(), [&](Point p) { kinds_[index_of(p)] = kind_bit(cells[p]); });
    }

    CellKinds at(Point p) const { return kinds_[index_of(p)]; }

    /// Three bits for the cells above, at and below `p`.
    unsigned rock_column(Point p) const {
        const std::size_t index = index_of(p);
        const auto rock = [&](std::size_t i) { return kinds_[i] == kind_bit(Cell::rock) ? 1U : 0U; };
        return rock(index - stride_) | rock(index) << 1U | rock(index + stride_) << 2U;
    }

private:
    std::size_t index_of(Point p) const {
        return static_cast<std::size_t>(p.y + max_pattern_side) * stride_ + (p.x + max_pattern_side);
    }

    int stride_;
    std::vector<CellKinds> kinds_;
};

Tile terrain_collision(Cell cell, unsigned rock_mask) {
    if (cell == Cell::rock) return rock_mask == all_rock ? hidden_wall : wall;  // The minimap shows outlines.
    return cell == Cell::pit ? low : walkable;
}

class TerrainPainter {
public:
    TerrainPainter(const KindMap& kinds, Palette& palette)
        : kinds_(&kinds), palette_(&palette), patches_(palette.random().bits()) {}

    /// On each layer, the first rule that holds gives the tile.
    void paint_cell(MapFile& map, Point p, Cell cell, unsigned rock_mask) {
        const ThemeArt& art = palette_->art();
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
            if (!background_left && !object_left) return;
        }
    }

private:
    bool holds(const TileRule& rule, std::uint16_t index, Point p) {
        if (std::min(p.x, p.y) < rule.inset) return false;
        // Counting by x + y makes the two far walls of a room mirror each other about their corner.
        if (rule.every > 1 && (p.x + p.y) % rule.every != rule.beat) return false;
        const auto matches = [&](const TileRule::Neighbour& other) {
            return (kinds_->at(p + other.offset) & other.kinds) != 0;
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

    const KindMap* kinds_;
    Palette* palette_;
    Seed patches_;
};

}  // namespace

MapFile paint_terrain(const Grid<Cell>& cells, Palette& palette) {
    MapFile map;
    for (const Layer layer : all_layers) map.layer(layer) = Grid<Tile>(cells.width(), cells.height());
    const KindMap kinds(cells);
    TerrainPainter painter(kinds, palette);
    for (int y = 0; y < cells.height(); ++y) {
        unsigned rock_mask = kinds.rock_column({-1, y}) << 3U | kinds.rock_column({0, y}) << 6U;
        for (int x = 0; x < cells.width(); ++x) {
            rock_mask = rock_mask >> 3U | kinds.rock_column({x + 1, y}) << 6U;
            painter.paint_cell(map, {x, y}, cells[{x, y}], rock_mask);
        }
    }
    return map;
}

}  // namespace crescendo
