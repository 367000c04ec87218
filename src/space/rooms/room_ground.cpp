#include <climits>
#include <queue>

#include "space/rooms/room.hpp"

namespace crescendo::space {
namespace {

constexpr int apron_depth = 2;
constexpr int most_tidyings = 4;

// What it costs a way to pass over one cell.
constexpr int rock_toll = 16;
constexpr int pit_toll = 14;
constexpr int prize_toll = 14;
constexpr int furniture_toll = 7;

Rect block_at(Point corner) {
    return {corner.x, corner.y, 2, 2};
}

void keep_clear(Room& room, const Rect& area) {
    for_each_cell(area, [&](Point p) {
        if (!room.is_ground(p)) room.cells[p] = Cell::floor;
        room.use[p] = Use::kept;
    });
}

/// Clears the cells inside a door, and goes straight on through rock and over pits.
void open_door(Room& room, const Threshold& door) {
    const int farthest = (is_horizontal(door.side) ? room.cells.width() : room.cells.height()) / 2;
    for (int depth = 0; depth < farthest; ++depth) {
        const Rect row = door.cells.moved(step(door.side) * -depth);
        const bool arrived = !all_cells(row, [&](Point p) { return !room.is_ground(p); });
        if (arrived && depth >= apron_depth) return;
        keep_clear(room, row);
    }
}

/// What each block of 2 by 2 costs to pass, by its corner.
Grid<int> block_tolls(const Room& room, const Shape& shape) {
    Grid<int> own(room.cells.width(), room.cells.height());
    for (const Prop& prop : shape.props) own.fill(prop.area, furniture_toll);
    for (const PrizeSpot& prize : shape.prizes) own[prize.cell] = prize_toll;
    for (const Point trap : shape.traps) own[trap] = furniture_toll;
    for (const Point pickup : shape.pickups) own[pickup] = furniture_toll;
    for_each_cell(own.bounds(), [&](Point p) {
        if (!room.is_ground(p)) own[p] = room.cells[p] == Cell::rock ? rock_toll : pit_toll;
    });
    Grid<int> tolls(own.width() - 1, own.height() - 1, 1);
    for_each_cell(tolls.bounds(),
                  [&](Point p) { for_each_cell(block_at(p), [&](Point q) { tolls[p] += own[q]; }); });
    return tolls;
}

Point clearest_near_middle(const Grid<int>& tolls) {
    Point best;
    int least = INT_MAX;
    for_each_cell(tolls.bounds(), [&](Point p) {
        const int cost = 2 * tolls[p] + steps_between(p, tolls.bounds().centre());
        if (cost >= least) return;
        least = cost;
        best = p;
    });
    return best;
}

/// Keeps the cheapest way from the heart to each door.
void clear_ways(Room& room, const Shape& shape, const RoomSpec& spec) {
    const Grid<int> tolls = block_tolls(room, shape);
    room.heart = clearest_near_middle(tolls);
    CellSet reached(tolls.width(), tolls.height());
    Grid<Side> homeward(tolls.width(), tolls.height());
    using Entry = std::pair<int, Point>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    open.emplace(0, room.heart);
    reached[room.heart] = 1;
    // Tolls lie on blocks, not on steps, so the first way to a block is its cheapest.
    while (!open.empty()) {
        const auto [cost, block] = open.top();
        open.pop();
        for (const Side side : all_sides) {
            const Point next = block + step(side);
            if (reached.at_or(next, 1) != 0) continue;
            reached[next] = 1;
            homeward[next] = opposite(side);
            open.emplace(cost + tolls[next], next);
        }
    }
    keep_clear(room, block_at(room.heart));
    for (const Threshold& door : spec.doors) {
        Point block = nearest_in(tolls.bounds(), door.cells.corner());
        for (; block != room.heart; block = block + step(homeward[block])) keep_clear(room, block_at(block));
    }
}

/// Rock or pit that is one cell thick, or touches its kind only at a corner.
bool is_thin(const Grid<Cell>& cells, Point p) {
    const auto alike = [&, kind = cells[p]](Point q) { return cells.at_or(q, Cell::rock) == kind; };
    return !lies_in_block(p, alike) || std::ranges::any_of(diagonals, [&](Point d) {
        const bool beside_x = alike(p + Point{d.x, 0});
        const bool beside_y = alike(p + Point{0, d.y});
        if (alike(p + d)) return !beside_x && !beside_y;
        return beside_x && beside_y && !alike(p - d);
    });
}

void fill_slits(Room& room) {
    const auto is_ground = [&](Point p) { return room.is_ground(p); };
    for_each_cell(room.cells.bounds(), [&](Point p) {
        if (!room.is_unused(p) || lies_in_block(p, is_ground)) return;
        const bool by_pit = std::ranges::any_of(
            all_sides, [&](Side side) { return room.cells.at_or(p + step(side), Cell::rock) == Cell::pit; });
        room.cells[p] = by_pit ? Cell::pit : Cell::rock;
    });
}

void remove_thin(Room& room) {
    for (bool changed = true; changed;) {
        changed = false;
        for_each_cell(room.cells.bounds(), [&](Point p) {
            if (room.is_ground(p) || !is_thin(room.cells, p)) return;
            room.cells[p] = Cell::floor;
            changed = true;
        });
    }
}

/// Gives ground that cannot be reached to the pit or rock beside it. False if there was none.
bool fill_islands(Room& room) {
    const CellSet reached = room.reach();
    bool found = false;
    for_each_cell(room.cells.bounds(), [&](Point p) {
        if (!room.is_ground(p) || reached[p] != 0) return;
        const bool by_pit = room.cells.at_or(p + step(Side::west), Cell::rock) == Cell::pit ||
                            room.cells.at_or(p + step(Side::north), Cell::rock) == Cell::pit;
        room.cells[p] = by_pit ? Cell::pit : Cell::rock;
        found = true;
    });
    return found;
}

/// A drawn door in an inner wall lies some way in from the side of its room.
int depth_of_door(const DrawnRoom& drawn, const Threshold& door) {
    const int along = is_horizontal(door.side) ? door.cells.y : door.cells.x;
    const auto is_this = [&](const DrawnRoom::Door& own) {
        return own.side == door.side && own.offset == along;
    };
    if (std::ranges::none_of(drawn.doors, is_this)) return 0;
    int depth = 0;
    for (Point p = door.cells.corner(); drawn.cells.at_or(p, Cell::floor) == Cell::rock;
         p = p - step(door.side))
        ++depth;
    return depth;
}

/// Digs from the room's side to such a door. Rock that this leaves one cell thick becomes obstacles.
void dig_to_door(Room& room, const Threshold& door, int depth) {
    const Rect passage = joined(door.cells, door.cells.moved(step(door.side) * (1 - depth)));
    keep_clear(room, passage);
    const auto is_rock = [&](Point p) { return room.cells.at_or(p, Cell::rock) == Cell::rock; };
    for_each_cell(clipped(passage.grown(1), room.cells.bounds()), [&](Point p) {
        if (!is_rock(p) || lies_in_block(p, is_rock)) return;
        room.cells[p] = Cell::floor;
        room.use[p] = Use::taken;
        room.props.push_back({"", cell_at(p)});
    });
}

}  // namespace

std::optional<Room> open_room(const Shape& shape, const RoomSpec& spec) {
    Room room{shape.cells, Grid<Use>(shape.cells.width(), shape.cells.height())};
    for (const Threshold& door : spec.doors) open_door(room, door);
    clear_ways(room, shape, spec);
    for (int round = 0; round < most_tidyings; ++round) {
        fill_slits(room);
        remove_thin(room);
        if (!fill_islands(room)) return room;
    }
    return std::nullopt;
}

std::optional<Room> open_drawn_room(const RoomSpec& spec) {
    const DrawnRoom& drawn = *spec.box.drawn;
    Room room{drawn.cells, Grid<Use>(drawn.cells.width(), drawn.cells.height())};
    std::vector<Point> entries;
    for_each_cell(room.cells.bounds(), [&](Point p) {
        if (drawn.occupied.at_or(p, 0) != 0) room.use[p] = Use::taken;
    });
    for (const Point cell : drawn.kept) room.use[cell] = Use::kept;
    for (const Point cell : drawn.skirted) room.use[cell] = Use::taken;
    const auto enter_by = [&](const Rect& cells) {
        for_each_cell(cells, [&](Point p) {
            if (room.is_open(p)) entries.push_back(p);
        });
    };
    for (const Threshold& door : spec.doors) {
        if (const int depth = depth_of_door(drawn, door); depth > 0) dig_to_door(room, door, depth);
        const std::size_t before = entries.size();
        enter_by(door.cells);
        if (entries.size() == before) return std::nullopt;
    }
    if (spec.doors.empty()) {
        const DrawnRoom::Door& door = drawn.doors.front();
        const Rect strip = is_horizontal(door.side) ? Rect{0, door.offset, room.cells.width(), door.width}
                                                    : Rect{door.offset, 0, door.width, room.cells.height()};
        const Rect edge = rim(strip, door.side);
        enter_by(edge.moved(step(door.side) * -depth_of_door(drawn, {edge, door.side})));
    }
    if (entries.empty()) return std::nullopt;
    room.heart = entries.front();
    const CellSet reached = room.reach();
    for (const Point entry : entries) {
        if (reached[entry] == 0) return std::nullopt;
        room.use[entry] = Use::kept;
    }
    for_each_cell(room.cells.bounds(), [&](Point p) {
        if (reached[p] == 0) room.use[p] = Use::taken;
    });
    return room;
}

}  // namespace crescendo::space
