#include "space/layout/ground_plan.hpp"

namespace crescendo::space {
namespace {

/// Where a wall stands on the axis that crosses it.
int wall_line(const Rect& area, Side side) {
    const Rect wall = beside(area, side, 0);
    return is_horizontal(side) ? wall.x : wall.y;
}

/// Leads the start of `legs` to a drawn door, by a jog that compaction takes out again if it can.
void meet_door(std::vector<int>& legs, const Rect& area, const DrawnRoom::Door& door, int width) {
    const int door_line = (is_horizontal(door.side) ? area.y : area.x) + door.offset;
    if (door_line == legs.front()) return;
    const Rect jog = beside(area.grown(gate_run), door.side, width);
    legs.insert(legs.begin(), {door_line, is_horizontal(door.side) ? jog.x : jog.y});
}

Corridor spread_corridor(const Network& network, const Lattice& lattice, const GroundPlan& plan, int index,
                         int pitch) {
    const Edge& edge = network.edges[index];
    Corridor corridor{
        edge.a,     edge.b,    lattice.port_of(index, edge.a).side, lattice.port_of(index, edge.b).side,
        edge.width, edge.gated};
    std::vector<Point> corners = lattice.corners(index);
    if (!lattice.box(edge.a).contains(corners.front())) std::ranges::reverse(corners);
    for (int leg = 0; leg + 1 < count_of(corners); ++leg) {
        corridor.legs.push_back((corridor.runs_across(leg) ? corners[leg].y : corners[leg].x) * pitch - 1);
    }
    const auto door_of = [&](int box, Side side) {
        return network.boxes[box].drawn ? network.boxes[box].door_on(side) : nullptr;
    };
    const std::array ends = {std::pair(edge.a, door_of(edge.a, corridor.side_a)),
                             std::pair(edge.b, door_of(edge.b, corridor.side_b))};
    for (const auto& [box, door] : ends) {
        if (door) corridor.width = std::min(corridor.width, door->width);
    }
    for (const auto& [box, door] : ends) {
        if (door) meet_door(corridor.legs, plan.boxes[box].area, *door, corridor.width);
        std::ranges::reverse(corridor.legs);
    }
    return corridor;
}

}  // namespace

Rect GroundPlan::leg_area(const Corridor& corridor, int leg) const {
    const auto end_at = [&](int neighbour, int box, Side side) {
        if (neighbour >= 0 && neighbour < count_of(corridor.legs)) {
            return std::pair(corridor.legs[neighbour], corridor.legs[neighbour] + corridor.width);
        }
        const int wall = wall_line(boxes[box].area, side);
        return std::pair(wall, wall);
    };
    const auto start = end_at(leg - 1, corridor.a, corridor.side_a);
    const auto end = end_at(leg + 1, corridor.b, corridor.side_b);
    const int low = std::min(start.first, end.first);
    const int span = std::max(start.second, end.second) - low;
    if (corridor.runs_across(leg)) return {low, corridor.legs[leg], span, corridor.width};
    return {corridor.legs[leg], low, corridor.width, span};
}

Rect GroundPlan::mouth(const Corridor& corridor, bool at_a) const {
    const Rect wall = at_a ? beside(boxes[corridor.a].area, corridor.side_a)
                           : beside(boxes[corridor.b].area, corridor.side_b);
    return clipped(wall, leg_area(corridor, at_a ? 0 : count_of(corridor.legs) - 1));
}

int GroundPlan::length(const Corridor& corridor) const {
    int cells = corridor.width;
    for (int leg = 0; leg < count_of(corridor.legs); ++leg) {
        const Rect area = leg_area(corridor, leg);
        cells += (corridor.runs_across(leg) ? area.w : area.h) - corridor.width;
    }
    return cells;
}

Rect GroundPlan::extent() const {
    Rect all = boxes.front().area;
    for (const PlacedBox& box : boxes) all = joined(all, box.area);
    for (const Corridor& corridor : corridors) {
        for (int leg = 0; leg < count_of(corridor.legs); ++leg) all = joined(all, leg_area(corridor, leg));
    }
    return all;
}

void GroundPlan::move(Point by) {
    for (PlacedBox& box : boxes) box.area = box.area.moved(by);
    for (Corridor& corridor : corridors) {
        for (int leg = 0; leg < count_of(corridor.legs); ++leg) {
            corridor.legs[leg] += corridor.runs_across(leg) ? by.y : by.x;
        }
    }
}

GroundPlan spread_out(const Network& network, const Lattice& lattice) {
    constexpr int room_for_jogs = 4 * gate_run;
    int pitch = 0;
    for (const Box& box : network.boxes)
        pitch = std::max({pitch, box.w + room_for_jogs, box.h + room_for_jogs});
    std::vector<int> upright_votes(network.boxes.size());
    for (int edge = 0; edge < count_of(network.edges); ++edge) {
        for (const int box : {network.edges[edge].a, network.edges[edge].b}) {
            upright_votes[box] += is_horizontal(lattice.port_of(edge, box).side) ? -1 : 1;
        }
    }

    GroundPlan plan;
    for (int index = 0; index < count_of(network.boxes); ++index) {
        const Box& box = network.boxes[index];
        const bool upright = box.through && upright_votes[index] > 0;
        const Point size = upright ? Point{box.h, box.w} : Point{box.w, box.h};
        const Rect& cells = lattice.box(index);
        const Rect area{cells.x * pitch - size.x / 2, cells.y * pitch - size.y / 2,
                        (cells.w - 1) * pitch + size.x, (cells.h - 1) * pitch + size.y};
        plan.boxes.push_back({area, size, box.door_margin, box.drawn != nullptr, upright});
    }
    for (int edge = 0; edge < count_of(network.edges); ++edge) {
        plan.corridors.push_back(spread_corridor(network, lattice, plan, edge, pitch));
    }
    return plan;
}

}  // namespace crescendo::space
