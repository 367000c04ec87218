#pragma once

#include <vector>

#include "base/grid.hpp"

namespace crescendo {

/// In pixels, or in cells with a fraction.
struct TiledPoint {
    double x = 0;
    double y = 0;

    TiledPoint operator+(TiledPoint other) const { return {x + other.x, y + other.y}; }
    TiledPoint operator-(TiledPoint other) const { return {x - other.x, y - other.y}; }
};

/// Rounds a place in cells. One that is absurdly far off is brought nearer, so that sums fit an int.
Point nearest_cell(TiledPoint cells);

/// How Tiled puts a map on the screen.
struct TiledGrid {
    TiledPoint tile;  ///< A cell's size on the screen.
    bool isometric = true;

    /// From an object's own pixels. On an isometric map they count tile heights along both axes.
    TiledPoint to_screen(TiledPoint pixels) const;
    TiledPoint to_cells(TiledPoint screen) const;
};

struct TiledShape {
    enum class Kind { rectangle, ellipse, capsule, point, polygon, polyline, text, tile };

    Kind kind = Kind::rectangle;
    TiledPoint position;
    TiledPoint size;
    double rotation = 0;             ///< Degrees clockwise on the screen, about `position`.
    std::vector<TiledPoint> points;  ///< Of a polygon or polyline, from `position`.
    TiledPoint picture_corner;       ///< A tile's top left on the screen, from `position`.
};

struct CoveredCells {
    Rect area;
    std::vector<Point> cells;  ///< Row by row. Empty if they fill the area.
};

/// The cells whose middles the shape covers, or that its line runs through. For a point or a speck, the cell
/// that it is in. `shift` is its layer's offset on the screen.
CoveredCells covered_cells(const TiledShape& shape, const TiledGrid& grid, TiledPoint shift);

}  // namespace crescendo
