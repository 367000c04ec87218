#include "space/layout/arrangement.hpp"

namespace crescendo::space {
namespace {

constexpr int open_stub = 4;
/// The hero arrives beyond the cells that belong to the gate.
constexpr int gated_stub = gate_run + 2;

/// What one floor holds, in the cells of the ground plan.
struct FloorParts {
    std::vector<int> nodes;
    std::vector<Rect> passages;
    std::vector<Fixture> fixtures;  ///< Those of the passages.
};

Fixture moved(Fixture fixture, Point by) {
    fixture.area = fixture.area.moved(by);
    if (!fixture.approach.empty()) fixture.approach = fixture.approach.moved(by);
    return fixture;
}

void add_room(Floor& floor, const Room& room, const RoomSpec& spec, const Rect& area) {
    const Point corner = area.corner();
    for_each_cell(room.cells.bounds(), [&](Point p) { floor.cells[p + corner] = room.cells[p]; });
    floor.rooms.push_back({spec.box.node, area, room.spawns, spec.natural, spec.box.drawn, corner});
    for (Point& spawn : floor.rooms.back().spawns) spawn = spawn + corner;
    for (const Prop& prop : room.props)
        floor.props.push_back({prop.name, prop.area.moved(corner), prop.facing});
    for (const Fixture& fixture : room.fixtures) floor.fixtures.push_back(moved(fixture, corner));
}

Floor floor_of(const FloorParts& parts, const GroundPlan& plan, const std::vector<RoomSpec>& specs,
               const std::vector<Room>& rooms) {
    Rect extent;
    for (const int node : parts.nodes) extent = joined(extent, plan.boxes[node].area);
    for (const Rect& passage : parts.passages) extent = joined(extent, passage);
    extent = extent.grown(rock_gap);
    const Point shift = Point{} - extent.corner();
    Floor floor{Grid<Cell>(extent.w, extent.h, Cell::rock)};
    for (const int node : parts.nodes)
        add_room(floor, rooms[node], specs[node], plan.boxes[node].area.moved(shift));
    for (const Rect& passage : parts.passages) floor.cells.fill(passage.moved(shift), Cell::floor);
    for (const Fixture& fixture : parts.fixtures) floor.fixtures.push_back(moved(fixture, shift));
    return floor;
}

/// A fixture across the corridor, `steps` out from the box at one end, that faces that box.
Fixture across_corridor(FixtureKind kind, const GroundPlan& plan, const Corridor& corridor, int box,
                        int steps) {
    const Side inward = opposite(corridor.side_at(box));
    const Rect area = plan.mouth(corridor, box).moved(step(inward) * -steps);
    return {kind, area, inward, beside(area, inward), plan.boxes[box].node, corridor.link};
}

/// In the alcove at the corridor's end.
Fixture pad_of(const GroundPlan& plan, const Corridor& corridor) {
    const Side inward = opposite(corridor.side_b);
    const Rect approach = beside(plan.mouth(corridor, corridor.b), inward);
    const int node = plan.boxes[corridor.b].node;
    return {FixtureKind::pad, beside(approach, inward, 2), corridor.side_b, approach, node, corridor.link};
}

}  // namespace

Layout assemble(const GroundPlan& plan, const std::vector<RoomSpec>& specs, const std::vector<Room>& rooms,
                bool map_per_room) {
    Layout layout;
    std::vector<FloorParts> floors(map_per_room ? rooms.size() : 1);
    const auto parts_at = [&](int box) -> FloorParts& {
        return floors[map_per_room ? plan.boxes[box].node : 0];
    };
    const auto add_stub = [&](const Corridor& corridor, int box, int length) {
        const Fixture doorway = across_corridor(FixtureKind::doorway, plan, corridor, box, length - 1);
        parts_at(box).passages.push_back(joined(plan.mouth(corridor, box), doorway.area));
        parts_at(box).fixtures.push_back(doorway);
        layout.corridor_length += length;
    };
    for (int node = 0; node < count_of(rooms); ++node) parts_at(node).nodes.push_back(node);
    int pads = 0;
    for (const Corridor& corridor : plan.corridors) {
        FloorParts& parts = parts_at(corridor.a);
        const PlacedBox& end = plan.boxes[corridor.b];
        if (corridor.gated)
            parts.fixtures.push_back(
                across_corridor(FixtureKind::gate, plan, corridor, corridor.a, gate_clearance));
        if (map_per_room && corridor.link >= 0) {
            add_stub(corridor, corridor.a, corridor.gated ? gated_stub : open_stub);
            if (!end.is_alcove) add_stub(corridor, corridor.b, open_stub);
            continue;
        }
        for (int leg = 0; leg < count_of(corridor.legs); ++leg)
            parts.passages.push_back(plan.leg_area(corridor, leg));
        layout.corridor_length += plan.length(corridor);
        const bool ends_in_lobby = corridor.link < 0;
        if (ends_in_lobby || end.is_alcove) parts.passages.push_back(end.area);
        if (!end.is_alcove) continue;
        parts.fixtures.push_back(pad_of(plan, corridor));
        ++pads;
    }
    layout.teleporters = pads / 2;
    for (const FloorParts& parts : floors) layout.floors.push_back(floor_of(parts, plan, specs, rooms));
    return layout;
}

}  // namespace crescendo::space
