#include "space/layout/ground_plan.hpp"

namespace crescendo::space {
namespace {

/// The drawn door nearest to the middle of a side; null if there is none.
const DrawnRoom::Door* door_on(const Box& box, Side side) {
    if (!box.drawn) return nullptr;
    const auto off_centre = [&](const DrawnRoom::Door& door) {
        return std::abs(2 * door.offset + door.width - (is_horizontal(side) ? box.h : box.w));
    };
    const DrawnRoom::Door* best = nullptr;
    for (const DrawnRoom::Door& door : box.drawn->doors) {
        if (door.side == side && (!best || off_centre(door) < off_centre(*best))) best = &door;
    }
    return best;
}

/// Leads the start of `legs` to a drawn door, by a jog that compaction takes out again if it can.
void meet_door(std::vector<int>& legs, const Rect& area, const DrawnRoom::Door& door, int width) {
    const int door_line = (is_horizontal(door.side) ? area.y : area.x) + door.offset;
    if (door_line == legs.front()) return;
    const Rect jog = beside(area.grown(gate_run), door.side, width);
    legs.insert(legs.begin(), {door_line, is_horizontal(door.side) ? jog.x : jog.y});
}

Corridor spread_corridor(const Edge& edge, int index, const Lattice& lattice, const GroundPlan& plan,
                         int pitch) {
    Corridor corridor{edge, lattice.port_of(index, edge.a).side, lattice.port_of(index, edge.b).side};
    std::vector<Point> corners = lattice.corners(index);
    if (!lattice.box(edge.a).contains(corners.front())) std::ranges::reverse(corners);
    for (int leg = 0; leg + 1 < count_of(corners); ++leg) {
        corridor.legs.push_back((corridor.runs_across(leg) ? corners[leg].y : corners[leg].x) * pitch - 1);
    }
    for (const int box : {edge.a, edge.b}) {
        if (const auto* door = door_on(plan.boxes[box], corridor.side_at(box)))
            corridor.width = std::min(corridor.width, door->width);
    }
    for (const int box : {edge.a, edge.b}) {
        if (const auto* door = door_on(plan.boxes[box], corridor.side_at(box)))
            meet_door(corridor.legs, plan.boxes[box].area, *door, corridor.width);
        std::ranges::reverse(corridor.legs);
    }
    return corridor;
}

}  // namespace

Rect GroundPlan::leg_area(const Corridor& corridor, int leg) const {
    const bool across = corridor.runs_across(leg);
    // Where the leg meets its neighbour or else a box's wall: the first line, and the one past the last.
    const auto end_at = [&](int neighbour, int box, Side side) {
        if (neighbour >= 0 && neighbour < count_of(corridor.legs))
            return std::pair(corridor.legs[neighbour], corridor.legs[neighbour] + corridor.width);
        const Rect wall = beside(boxes[box].area, side, 0);
        return across ? std::pair(wall.x, wall.x) : std::pair(wall.y, wall.y);
    };
    const auto start = end_at(leg - 1, corridor.a, corridor.side_a);
    const auto end = end_at(leg + 1, corridor.b, corridor.side_b);
    const int low = std::min(start.first, end.first);
    const int span = std::max(start.second, end.second) - low;
    if (across) return {low, corridor.legs[leg], span, corridor.width};
    return {corridor.legs[leg], low, corridor.width, span};
}

Rect GroundPlan::mouth(const Corridor& corridor, int box) const {
    const int leg = box == corridor.a ? 0 : count_of(corridor.legs) - 1;
    return clipped(beside(boxes[box].area, corridor.side_at(box)), leg_area(corridor, leg));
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
    Rect all;
    for (const PlacedBox& box : boxes) all = joined(all, box.area);
    for (const Corridor& corridor : corridors) {
        for (int leg = 0; leg < count_of(corridor.legs); ++leg) all = joined(all, leg_area(corridor, leg));
    }
    return all;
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
        Box box = network.boxes[index];
        const bool upright = box.through && upright_votes[index] > 0;
        if (upright) std::swap(box.w, box.h);
        const Rect& cells = lattice.box(index);
        const Rect area{cells.x * pitch - box.w / 2, cells.y * pitch - box.h / 2,
                        (cells.w - 1) * pitch + box.w, (cells.h - 1) * pitch + box.h};
        plan.boxes.push_back({box, area, upright});
    }
    for (int edge = 0; edge < count_of(network.edges); ++edge)
        plan.corridors.push_back(spread_corridor(network.edges[edge], edge, lattice, plan, pitch));
    return plan;
}

}  // namespace crescendo::space
