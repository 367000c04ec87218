#include "tiled/tiled_shapes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "space/geometry.hpp"
#include "tiled/tiled_map.hpp"

namespace crescendo {
namespace {

using Outline = std::vector<Xy>;

Outline box_outline(Xy corner, Xy size) {
    return {corner, corner + Xy{size.x, 0}, corner + size, corner + Xy{0, size.y}};
}

/// A rectangle whose corners are quarters of an ellipse.
Outline rounded_outline(Xy size, Xy radius) {
    constexpr int steps = 12;
    Outline outline;
    for (int quarter = 0; quarter < 4; ++quarter) {
        const Xy centre = {quarter == 0 || quarter == 3 ? size.x - radius.x : radius.x,
                           quarter < 2 ? size.y - radius.y : radius.y};
        for (int i = 0; i <= steps; ++i) {
            const double angle = (quarter + static_cast<double>(i) / steps) * std::numbers::pi / 2;
            outline.push_back(centre + Xy{radius.x * std::cos(angle), radius.y * std::sin(angle)});
        }
    }
    return outline;
}

/// On the screen, from the shape's position, before it is turned.
Outline screen_outline(const TiledShape& shape, const TiledGrid& grid) {
    using enum TiledShape::Kind;
    const Xy size = shape.size;
    if (shape.kind == tile && grid.isometric) {
        // It stands on the cell at its foot, however tall it is.
        return {shape.picture_corner + Xy{size.x / 2, size.y - grid.tile.y / 2}};
    }
    if (shape.kind == tile || shape.kind == text) return box_outline(shape.picture_corner, size);
    const double radius = std::min(size.x, size.y) / 2;
    Outline outline = shape.kind == rectangle ? box_outline({}, size)
                      : shape.kind == ellipse ? rounded_outline(size, {size.x / 2, size.y / 2})
                      : shape.kind == capsule ? rounded_outline(size, {radius, radius})
                                              : shape.points;
    if (outline.empty()) outline.emplace_back();
    for (Xy& corner : outline) corner = grid.to_screen(corner);
    return outline;
}

/// Without the error of sines, which would move an edge that lies on a cell's.
double tidy_cells(double cells) {
    return std::round(cells * 1e6) / 1e6;
}

/// No room is this large, and the work of tracing a shape grows with its size.
double within_reach(double cells, int from) {
    return std::clamp(cells, from - 2.0 * max_tiled_side, from + 2.0 * max_tiled_side);
}

int cell_of(double cells) {
    return static_cast<int>(std::floor(cells));
}

Rect box_cells(const Outline& outline) {
    const auto span = [&](double Xy::* axis) {
        const auto [from, to] = std::ranges::minmax(outline, {}, axis);
        const int first = cell_of(from.*axis + 0.5);
        const int count = cell_of(to.*axis + 0.5) - first;
        return count > 0 ? std::pair(first, count) : std::pair(cell_of((from.*axis + to.*axis) / 2), 1);
    };
    const auto [left, width] = span(&Xy::x);
    const auto [top, height] = span(&Xy::y);
    return {left, top, width, height};
}

bool is_upright_box(const Outline& corners) {
    return corners.size() == 4 && corners[0].x + corners[2].x == corners[1].x + corners[3].x &&
           (corners[0].x == corners[1].x ? corners[1].y == corners[2].y
                                         : corners[0].y == corners[1].y && corners[1].x == corners[2].x);
}

std::vector<Point> cells_within(const Outline& outline, const Rect& box) {
    std::vector<Point> cells;
    for (int y = box.y; y < box.y + box.h; ++y) {
        const double middle = y + 0.5;
        std::vector<double> crossings;
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const Xy a = outline[i];
            const Xy b = outline[(i + 1) % outline.size()];
            if ((a.y < middle) != (b.y < middle))
                crossings.push_back(a.x + (middle - a.y) / (b.y - a.y) * (b.x - a.x));
        }
        std::ranges::sort(crossings);
        for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
            for (int x = cell_of(crossings[i] + 0.5); x < cell_of(crossings[i + 1] + 0.5); ++x)
                cells.push_back({x, y});
        }
    }
    return cells;
}

std::vector<Point> cells_along(const Outline& line) {
    constexpr double samples_a_cell = 8;
    std::vector<Point> cells;
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        const Xy way = line[i + 1] - line[i];
        const int samples = static_cast<int>(std::ceil(std::hypot(way.x, way.y) * samples_a_cell));
        for (int sample = 0; sample < samples; ++sample) {
            const double along = (sample + 0.5) / samples;
            const Point cell = {cell_of(tidy_cells(line[i].x + way.x * along)),
                                cell_of(tidy_cells(line[i].y + way.y * along))};
            if (cells.empty() || cells.back() != cell) cells.push_back(cell);
        }
    }
    std::ranges::sort(cells, {}, [](Point cell) { return std::pair(cell.y, cell.x); });
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    return cells;
}

}  // namespace

Point nearest_cell(Xy cells) {
    constexpr double farthest = 1e7;
    const auto whole = [&](double value) {
        return static_cast<int>(std::lround(std::clamp(value, -farthest, farthest)));
    };
    return {whole(cells.x), whole(cells.y)};
}

Xy TiledGrid::to_screen(Xy pixels) const {
    if (!isometric) return pixels;
    return {(pixels.x - pixels.y) / tile.y * tile.x / 2, (pixels.x + pixels.y) / 2};
}

Xy TiledGrid::to_cells(Xy screen) const {
    const Xy tiles = {screen.x / tile.x, screen.y / tile.y};
    return isometric ? Xy{tiles.y + tiles.x, tiles.y - tiles.x} : tiles;
}

CoveredCells covered_cells(const TiledShape& shape, const TiledGrid& grid, Xy shift) {
    const double angle = shape.rotation * std::numbers::pi / 180;
    const Xy origin = grid.to_screen(shape.position) + shift;
    const Point start = nearest_cell(grid.to_cells(origin));
    Outline outline = screen_outline(shape, grid);
    for (Xy& corner : outline) {
        corner = grid.to_cells(origin + Xy{corner.x * std::cos(angle) - corner.y * std::sin(angle),
                                           corner.x * std::sin(angle) + corner.y * std::cos(angle)});
        corner = {tidy_cells(within_reach(corner.x, start.x)), tidy_cells(within_reach(corner.y, start.y))};
    }
    const Rect box = box_cells(outline);
    const bool is_line = shape.kind == TiledShape::Kind::polyline;
    if (!is_line && (is_upright_box(outline) || box.w * box.h == 1)) return {box};
    std::vector<Point> cells = is_line ? std::vector<Point>() : cells_within(outline, box);
    if (cells.empty()) cells = cells_along(outline);
    if (cells.empty()) return {box};
    Rect area;
    for (const Point cell : cells) area = space::joined(area, space::cell_at(cell));
    if (std::ssize(cells) == area.w * area.h) cells.clear();
    return {area, std::move(cells)};
}

}  // namespace crescendo
