#pragma once

#include <vector>

#include "picture/canvas.hpp"

namespace crescendo {

/// Rounds a place in cells. One that is absurdly far off is brought nearer, so that sums fit an int.
Point nearest_cell(Xy cells);

/// How Tiled puts a map on the screen.
struct TiledGrid {
    Xy tile;  ///< A cell's size on the screen.
    bool isometric = true;

    /// From an object's own pixels. On an isometric map they count tile heights along both axes.
    Xy to_screen(Xy pixels) const;
    Xy to_cells(Xy screen) const;
};

struct TiledShape {
    enum class Kind { rectangle, ellipse, capsule, point, polygon, polyline, text, tile };

    Kind kind = Kind::rectangle;
    Xy position;
    Xy size;
    double rotation = 0;     ///< Degrees clockwise on the screen, about `position`.
    std::vector<Xy> points;  ///< Of a polygon or polyline, from `position`.
    Xy picture_corner;       ///< A tile's top left on the screen, from `position`.
};

struct CoveredCells {
    Rect area;
    std::vector<Point> cells;  ///< Row by row. Empty if they fill the area.
};

/// The cells whose middles the shape covers, or that its line runs through. For a point or a speck, the cell
/// that it is in. `shift` is its layer's offset on the screen.
CoveredCells covered_cells(const TiledShape& shape, const TiledGrid& grid, Xy shift);

}  // namespace crescendo
