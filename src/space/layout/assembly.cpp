#include "space/layout/arrangement.hpp"

namespace crescendo::space {
namespace {

constexpr int open_stub = 4;
/// The hero arrives beyond the cells that belong to the gate.
constexpr int gated_stub = gate_run + 2;

/// A floor that is written in the cells of the ground plan.
class FloorWriter {
public:
    explicit FloorWriter(const Rect& extent) : shift_(Point{} - extent.grown(rock_gap).corner()) {
        floor_.cells = Grid<Cell>(extent.w + 2 * rock_gap, extent.h + 2 * rock_gap, Cell::rock);
    }

    void dig(const Rect& area, Cell cell = Cell::floor) { floor_.cells.fill(area.moved(shift_), cell); }

    void add(Fixture fixture, Point corner = {}) {
        fixture.area = fixture.area.moved(corner + shift_);
        if (!fixture.approach.empty()) fixture.approach = fixture.approach.moved(corner + shift_);
        floor_.fixtures.push_back(fixture);
    }

    void add_room(const Room& room, const RoomSpec& room_spec, const Rect& area) {
        const Point corner = area.corner() + shift_;
        for_each_cell(room.cells.bounds(), [&](Point p) { floor_.cells[p + corner] = room.cells[p]; });
        FloorRoom placed{room_spec.order.node, area.moved(shift_),  room.spawns,
                         room_spec.natural,    room_spec.box.drawn, corner};
        for (Point& spawn : placed.spawns) spawn = spawn + corner;
        floor_.rooms.push_back(std::move(placed));
        for (const Prop& prop : room.props)
            floor_.props.push_back({prop.name, prop.area.moved(corner), prop.facing});
        for (const Fixture& fixture : room.fixtures) add(fixture, area.corner());
    }

    /// `mouth` is the first row of the corridor that leaves the link's `from` room by `side`.
    void add_gate(const Rect& mouth, Side side, int node, int link) {
        const Rect area = mouth.moved(step(side) * gate_clearance);
        add({FixtureKind::gate, area, opposite(side), beside(area, opposite(side)), node, link});
    }

    Floor finish() && { return std::move(floor_); }

private:
    Point shift_;
    Floor floor_;
};

int dig_corridor(FloorWriter& writer, const GroundPlan& plan, const Corridor& corridor) {
    for (int leg = 0; leg < count_of(corridor.legs); ++leg) writer.dig(plan.leg_area(corridor, leg));
    return plan.length(corridor);
}

/// Where a link leaves a node's own map.
struct Stub {
    Rect mouth;
    Side side;
    int link;
    bool gated;

    int length() const { return gated ? gated_stub : open_stub; }
    Rect end() const { return mouth.moved(step(side) * (length() - 1)); }
};

/// All that one node has on its own map.
struct Quarters {
    std::vector<Stub> stubs;
    const Corridor* to_lobby = nullptr;
};

Floor quarters_floor(const Quarters& quarters, const Arrangement& arrangement, const RoomSpec& room_spec,
                     const Room& room, int& corridor_length) {
    const GroundPlan& plan = arrangement.plan;
    const int node = room_spec.order.node;
    std::vector<Rect> passages;
    for (const Stub& stub : quarters.stubs) {
        passages.push_back(joined(stub.mouth, stub.end()));
        corridor_length += stub.length();
    }
    if (const Corridor* corridor = quarters.to_lobby) {
        passages.push_back(plan.boxes[corridor->b].area);
        for (int leg = 0; leg < count_of(corridor->legs); ++leg)
            passages.push_back(plan.leg_area(*corridor, leg));
        corridor_length += plan.length(*corridor);
    }
    Rect extent = plan.boxes[node].area;
    for (const Rect& passage : passages) extent = joined(extent, passage);

    FloorWriter writer(extent);
    writer.add_room(room, room_spec, plan.boxes[node].area);
    for (const Rect& passage : passages) writer.dig(passage);
    for (const Stub& stub : quarters.stubs) {
        const Side inward = opposite(stub.side);
        if (stub.gated) writer.add_gate(stub.mouth, stub.side, node, stub.link);
        writer.add({FixtureKind::doorway, stub.end(), inward, beside(stub.end(), inward), node, stub.link});
    }
    return std::move(writer).finish();
}

}  // namespace

Layout assemble_floor(const Arrangement& arrangement, const std::vector<RoomSpec>& room_specs,
                      const std::vector<Room>& rooms) {
    const GroundPlan& plan = arrangement.plan;
    Layout layout;
    FloorWriter writer(plan.extent());
    for (int box = 0; box < count_of(plan.boxes); ++box) {
        if (box < count_of(rooms)) {
            writer.add_room(rooms[box], room_specs[box], plan.boxes[box].area);
        } else {
            writer.dig(plan.boxes[box].area);
        }
    }
    for (int index = 0; index < count_of(plan.corridors); ++index) {
        const Corridor& corridor = plan.corridors[index];
        const Edge& edge = arrangement.network.edges[index];
        const int node = arrangement.owner[edge.a];
        layout.corridor_length += dig_corridor(writer, plan, corridor);
        if (edge.gated) writer.add_gate(plan.mouth(corridor, true), corridor.side_a, node, edge.link);
        if (!arrangement.leads_to_pad(edge)) continue;
        const Side facing = corridor.side_b;
        const Rect approach = beside(plan.mouth(corridor, false), opposite(facing));
        writer.add(
            {FixtureKind::pad, beside(approach, opposite(facing), 2), facing, approach, node, edge.link});
    }
    layout.teleporters = (count_of(plan.boxes) - arrangement.first_alcove) / 2;
    layout.floors.push_back(std::move(writer).finish());
    return layout;
}

Layout assemble_room_floors(const Arrangement& arrangement, const std::vector<RoomSpec>& room_specs,
                            const std::vector<Room>& rooms) {
    const GroundPlan& plan = arrangement.plan;
    std::vector<Quarters> quarters(rooms.size());
    for (int index = 0; index < count_of(plan.corridors); ++index) {
        const Corridor& corridor = plan.corridors[index];
        const Edge& edge = arrangement.network.edges[index];
        if (edge.link < 0) {
            quarters[edge.a].to_lobby = &corridor;
            continue;
        }
        quarters[arrangement.owner[edge.a]].stubs.push_back(
            {plan.mouth(corridor, true), corridor.side_a, edge.link, edge.gated});
        if (arrangement.leads_to_pad(edge)) continue;
        quarters[arrangement.owner[edge.b]].stubs.push_back(
            {plan.mouth(corridor, false), corridor.side_b, edge.link, false});
    }
    Layout layout;
    for (std::size_t node = 0; node < rooms.size(); ++node) {
        layout.floors.push_back(quarters_floor(quarters[node], arrangement, room_specs[node], rooms[node],
                                               layout.corridor_length));
    }
    return layout;
}

}  // namespace crescendo::space
