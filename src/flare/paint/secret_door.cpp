#include "flare/paint/secret_door.hpp"

#include "flare/paint/terrain.hpp"
#include "space/geometry.hpp"

namespace crescendo {

Rect secret_wall(const Fixture& gate) {
    return space::joined(gate.approach, gate.area.moved(step(gate.facing) * space::gate_clearance));
}

std::vector<TileEdit> wall_up(const Fixture& gate, const Floor& floor, Palette palette, MapFile& map) {
    const Rect wall = secret_wall(gate);
    Grid<Cell> cells = floor.cells;
    cells.fill(wall, Cell::rock);
    const MapFile shut = paint_terrain(cells, palette);
    std::vector<TileEdit> opening;
    for_each_cell(wall.grown(1), [&](Point p) {
        for (const Layer layer : all_layers) {
            Tile& tile = map.layer(layer)[p];
            if (cells[p] != Cell::rock || tile == shut.layer(layer)[p]) continue;
            opening.push_back({layer, p, tile});
            tile = shut.layer(layer)[p];
        }
    });
    return opening;
}

}  // namespace crescendo
