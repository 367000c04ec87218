#include "space/geometry.hpp"
#include "space/rooms/room.hpp"

namespace crescendo::space {
namespace {

constexpr int usual_spawns = 16;
constexpr int nearest_to_door = 3;
constexpr int widest_spacing = 3;

}  // namespace

Grid<int> door_distances(const Room& room, const RoomOrder& order, int most) {
    Grid<int> distances(room.cells.width(), room.cells.height(), most);
    for (const Threshold& door : order.doors) {
        for_each_cell(clipped(door.cells.grown(most), distances.bounds()), [&](Point p) {
            const Point apart = p - nearest_in(door.cells, p);
            distances[p] = std::min(distances[p], std::max(std::abs(apart.x), std::abs(apart.y)));
        });
    }
    return distances;
}

std::vector<Point> choose_spawns(const Room& room, const RoomOrder& order, const Grid<int>& from_doors,
                                 Seed seed) {
    Random random(seed);
    std::vector<std::pair<int, Point>> ranked;
    for_each_cell(room.cells.bounds(), [&](Point p) {
        if (!room.is_open(p) || from_doors[p] < nearest_to_door) return;
        int cost =
            steps_between(p, room.cells.bounds().centre()) - 3 * std::min(from_doors[p], 6) + random.below(3);
        for (const Side side : all_sides) cost += room.is_open(p + step(side)) ? 0 : 3;
        ranked.emplace_back(cost, p);
    });
    std::ranges::sort(ranked);

    std::vector<Point> spawns;
    if (order.drawn) {
        std::ranges::copy_if(order.drawn->spawns, std::back_inserter(spawns),
                             [&](Point p) { return room.is_open(p); });
    }
    for (int spacing = widest_spacing; spacing > 0; --spacing) {
        for (const auto& entry : ranked) {
            if (count_of(spawns) >= usual_spawns) return spawns;
            const Rect around = cell_at(entry.second).grown(spacing - 1);
            if (std::ranges::none_of(spawns, [&](Point p) { return around.contains(p); }))
                spawns.push_back(entry.second);
        }
    }
    return spawns;
}

}  // namespace crescendo::space
