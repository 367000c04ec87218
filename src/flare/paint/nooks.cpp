#include "flare/paint/nooks.hpp"

#include <algorithm>
#include <utility>

#include "flare/paint/stamp.hpp"

namespace crescendo {

void block_nooks(const Floor& floor, const Rect& room, Grid<Tile>& collision) {
    std::vector<Point> frontier;
    for (const Side side : all_sides) {
        for_each_cell(strip_beside(room, side), [&](Point p) {
            if (is_ground(floor.cells.at_or(p, Cell::rock))) frontier.push_back(p - step(side));
        });
    }
    Grid<std::uint8_t> reached(room.w, room.h);
    while (!frontier.empty()) {
        const Point p = frontier.back();
        frontier.pop_back();
        if (!room.contains(p) || collision[p] != walkable) continue;
        if (std::exchange(reached[p - room.corner()], 1) != 0) continue;
        for (const Side side : all_sides) frontier.push_back(p + step(side));
    }

    for_each_cell(room, [&](Point p) {
        const auto is_reached = [&](Point offset) {
            return reached.at_or(p + offset - room.corner(), 0) != 0;
        };
        if (collision[p] == walkable && !is_reached({}) && std::ranges::any_of(diagonals, is_reached))
            collision[p] = low;
    });
}

}  // namespace crescendo
