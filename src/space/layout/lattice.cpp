#include "space/layout/lattice.hpp"

#include <set>

namespace crescendo::space {
namespace {

std::vector<Point> corners_of(const Path& path) {
    std::vector<Point> corners{path.front()};
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
        if (path[i] - path[i - 1] != path[i + 1] - path[i]) corners.push_back(path[i]);
    }
    corners.push_back(path.back());
    return corners;
}

Path cells_along(const std::vector<Point>& corners) {
    Path path{corners.front()};
    for (const Point corner : corners) {
        while (path.back() != corner) path.push_back(path.back() + step(heading(path.back(), corner)));
    }
    return path;
}

/// The number that a fine line gets when the `inserted` lines are counted along with those of the centres.
int renumbered(int line, const std::set<int>& inserted) {
    return ((line + 3) >> 2) + static_cast<int>(std::distance(inserted.begin(), inserted.lower_bound(line)));
}

}  // namespace

Rect Lattice::box(int index, int scale) const {
    const Rect& area = boxes_[index];
    if (scale == coarse) return area;
    return {fine * area.x - 1, fine * area.y - 1, fine * area.w - 1, fine * area.h - 1};
}

bool Lattice::is_free(Point p, int scale) const {
    if (scale == coarse) return is_free(p);
    const Point cell = cell_of(p);
    const Spot here = spot(cell);
    if (!here.taken) return true;
    if (here.box >= 0 && box(here.box, fine).contains(p)) return false;
    const Point centre = cell * fine;
    if (p.x != centre.x && p.y != centre.y) return true;
    return p != centre && (here.arms & bit_of(heading(centre, p))) == 0;
}

bool Lattice::is_used(Port port, int scale) const {
    if (scale == fine) return !is_free(port.outside(), fine);
    return (spot(port.cell).arms & bit_of(port.side)) != 0;
}

std::vector<Port> Lattice::ports(int index, int scale) const {
    const Rect area = box(index, scale);
    std::vector<Port> ports;
    ports.reserve(2 * (area.w + area.h));
    Point cell{area.x + area.w - 1, area.y};
    for (const Side side : all_sides) {
        ports.push_back({cell, side});
        while (area.contains(cell + step(clockwise(side)))) {
            cell = cell + step(clockwise(side));
            ports.push_back({cell, side});
        }
    }
    return ports;
}

Port Lattice::port_of(int edge, int index) const {
    const auto& path = paths_[edge];
    const bool starts_here = boxes_[index].contains(path.front());
    const Point end = starts_here ? path.front() : path.back();
    const Point next = starts_here ? path[1] : path[path.size() - 2];
    return {nearest_in(boxes_[index], next), heading(end, next)};
}

void Lattice::extend_to(Point cell) {
    extent_ = joined(extent_, cell_at(cell));
    if (spots_.contains(cell - origin_)) return;
    const Point spare{4 + extent_.w / 4, 4 + extent_.h / 4};
    const Point origin = extent_.corner() - spare;
    Grid<Spot> larger(extent_.w + 2 * spare.x, extent_.h + 2 * spare.y);
    for_each_cell(extent_, [&](Point p) { larger[p - origin] = spot(p); });
    spots_ = std::move(larger);
    origin_ = origin;
}

void Lattice::put_box(int index, const Rect& area) {
    boxes_[index] = area;
    for_each_cell(area, [&](Point cell) {
        Spot& here = writable(cell);
        here.box = index;
        here.taken = true;
    });
}

void Lattice::draw(const std::vector<Point>& corners) {
    const auto add_arms = [&](Point cell, unsigned arms) {
        Spot& here = writable(cell);
        here.arms |= arms;
        here.taken = true;
    };
    for (std::size_t i = 1; i < corners.size(); ++i) {
        if (corners[i - 1] == corners[i]) continue;
        const Side way = heading(corners[i - 1], corners[i]);
        const Point ahead = step(way);
        const unsigned onward = bit_of(way);
        const unsigned back = bit_of(opposite(way));
        add_arms(corners[i - 1], onward);
        for (Point cell = corners[i - 1] + ahead; cell != corners[i]; cell = cell + ahead)
            add_arms(cell, onward | back);
        add_arms(corners[i], back);
        // The budget of work counts each arm.
        work_ += steps_between(corners[i - 1], corners[i]) - 1;
    }
}

void Lattice::put_path(int edge, const Path& path) {
    paths_[edge] = corners_of(path);
    draw(paths_[edge]);
}

void Lattice::redraw() {
    spots_ = Grid<Spot>(extent_.w + 4, extent_.h + 4);
    origin_ = extent_.grown(2).corner();
    work_ += static_cast<std::int64_t>(extent_.w) * extent_.h / 16;
    for (int index = 0; index < count_of(boxes_); ++index) put_box(index, boxes_[index]);
    for (const auto& corners : paths_) draw(corners);
}

std::vector<Point> Lattice::insert_lines(std::vector<Point> fine_corners, const std::vector<Point>& wanted) {
    std::set<int> columns;
    std::set<int> rows;
    for (const Point p : wanted) {
        if (p.x % fine != 0) columns.insert(p.x);
        if (p.y % fine != 0) rows.insert(p.y);
    }
    const auto moved = [&](Point p) { return Point{renumbered(p.x, columns), renumbered(p.y, rows)}; };
    const auto move_area = [&](Rect& area) {
        const Point last{area.x + area.w - 1, area.y + area.h - 1};
        area = joined(cell_at(moved(area.corner() * fine)), cell_at(moved(last * fine)));
    };
    move_area(extent_);
    for (Rect& area : boxes_) {
        if (!area.empty()) move_area(area);
    }
    for (auto& corners : paths_) {
        for (Point& p : corners) p = moved(p * fine);
    }
    for (Point& p : fine_corners) p = moved(p);
    return fine_corners;
}

Path Lattice::make_way(const Path& fine_path, int from, int to) {
    std::vector<Point> corners = corners_of(fine_path);
    // An end needs no line of its own across the path: it can start from the centre behind it.
    corners.front() = fine_path[0] * 2 - fine_path[1];
    if (to >= 0) corners.back() = fine_path.back() * 2 - fine_path[fine_path.size() - 2];
    corners = insert_lines(corners, corners);
    boxes_[from] = joined(boxes_[from], cell_at(corners.front()));
    if (to >= 0) boxes_[to] = joined(boxes_[to], cell_at(corners.back()));
    redraw();
    return cells_along(corners);
}

void Lattice::stretch(Path& path, int after) {
    std::vector<Point> corners = corners_of(path);
    for (Point& p : corners) p = p * fine;
    path = cells_along(insert_lines(corners, {(path[after] + path[after + 1]) * (fine / 2)}));
    redraw();
}

}  // namespace crescendo::space
