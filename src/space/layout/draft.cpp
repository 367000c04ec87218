#include "space/layout/draft.hpp"

namespace crescendo::space {
namespace {

constexpr int last_port_cost = 30;
constexpr int spare_port_cost = 3;
constexpr int heaviest_within_a_cycle = 6;

/// The drawn edge of the same block that comes next anticlockwise; -1 if there is none.
int drawn_before(const Draft& draft, Dart dart) {
    for (int edge = dart.edge;;) {
        edge = draft.tree->before[edge][end_of(*draft.network, {edge, dart.from})];
        if (edge == dart.edge) return -1;
        if (draft.is_drawn(edge)) return edge;
    }
}

std::vector<Port> unused_ports(const Draft& draft, Dart dart, int scale) {
    std::vector<Port> ports = draft.lattice.ports(dart.from, scale);
    const auto used = [&](const Port& port) { return draft.lattice.is_used(port, scale); };
    const auto place_of = [&](int edge) {
        Port port = draft.lattice.port_of(edge, dart.from);
        if (scale == Lattice::fine) port.cell = port.cell * scale + step(port.side);
        return std::ranges::find(ports, port);
    };
    if (const int before = drawn_before(draft, dart); before >= 0) {
        std::ranges::rotate(ports, place_of(before) + 1);
        ports.erase(std::ranges::find_if(ports, used), ports.end());
        return ports;
    }
    const auto& outside = draft.outside[dart.from];
    if (outside && draft.doors[dart.from] == 0 &&
        draft.tree->branch_weight[dart.edge] > heaviest_within_a_cycle) {
        std::ranges::rotate(ports, place_of(outside->first) + 1);
        ports.erase(place_of(outside->second), ports.end());
    }
    std::erase_if(ports, used);
    return ports;
}

}  // namespace

Draft::Draft(const Network& to_draw)
    : network(&to_draw),
      lattice(count_of(network->boxes), count_of(network->edges)),
      pending(network->boxes.size()),
      doors(network->boxes.size()),
      outside(network->boxes.size()) {
    for (const Edge& edge : network->edges) {
        ++pending[edge.a];
        ++pending[edge.b];
    }
    for (int box = 0; box < count_of(network->boxes); ++box) {
        if (network->boxes[box].through) doors[box] = 0b1111;
        if (network->boxes[box].drawn) doors[box] = network->boxes[box].door_sides();
    }
}

std::vector<Port> Draft::ports_for(Dart dart, int scale) {
    std::vector<Port> ports = unused_ports(*this, dart, scale);
    search_work += count_of(ports);
    if (doors[dart.from] == 0) return ports;
    std::vector<Port> at_doors = ports;
    std::erase_if(at_doors, [&](const Port& port) {
        return !has_door(dart.from, port.side) || port.is_off_centre(scale);
    });
    if (!at_doors.empty() || scale == Lattice::coarse) return at_doors;
    doors[dart.from] = 0;
    misfits.push_back(dart.from);
    return ports;
}

void Draft::draw(Dart dart, const Path& path) {
    if (!is_placed(target(dart))) lattice.put_box(target(dart), cell_at(path.back()));
    lattice.put_path(dart.edge, path);
    for (const int box : {dart.from, target(dart)}) {
        --pending[box];
        if (!network->boxes[box].through) continue;
        doors[box] = doors[box] == 0b1111 ? bit_of(opposite(lattice.port_of(dart.edge, box).side)) : 0;
    }
}

int Draft::free_neighbours(Point cell) const {
    int count = 0;
    for (const Side side : all_sides) count += lattice.is_free(cell + step(side)) ? 1 : 0;
    return count;
}

int Draft::crowding(Point cell, int except_box) const {
    int cost = 0;
    for (const Side side : all_sides) {
        const Point neighbour = cell + step(side);
        const int box = lattice.box_at(neighbour);
        if (box < 0 || box == except_box || pending[box] == 0 || !has_door(box, opposite(side))) continue;
        const bool needed = doors[box] != 0 || free_neighbours(neighbour) <= pending[box];
        cost += needed ? last_port_cost : spare_port_cost + std::min(tree->weight[box], 12);
    }
    return cost;
}

}  // namespace crescendo::space
