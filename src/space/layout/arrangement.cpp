#include "space/layout/arrangement.hpp"

#include <fmt/format.h>

#include <bit>
#include <climits>
#include <stdexcept>

namespace crescendo::space {
namespace {

constexpr int lobby_side = 7;
constexpr int alcove_side = 4;
constexpr int narrow_corridor = 2;
constexpr int most_rooms_of_a_small_floor = 50;

/// How many corridors can meet a room itself.
int most_doors(const Box& box) {
    if (box.through) return 2;
    return box.drawn ? std::popcount(box.door_sides()) : INT_MAX;
}

void widen_lobby(RoomSpec& spec) {
    if (spec.lobby == Lobby::all) throw std::logic_error("the layout missed a room's only door");
    spec.lobby = spec.lobby == Lobby::none && most_doors(spec.box) > 1 ? Lobby::all_but_first : Lobby::all;
}

/// Rooms and lobbies, with an edge for every link.
Network connect_rooms(const Segment& segment, const std::vector<RoomSpec>& specs) {
    const int nodes = count_of(segment.nodes);
    Network network{.large = nodes > most_rooms_of_a_small_floor};
    std::vector<int> earliest(nodes, INT_MAX);  // The neighbour that the hero most likely comes from.
    for (const Link& link : segment.links) {
        earliest[link.from] = std::min(earliest[link.from], link.to);
        earliest[link.to] = std::min(earliest[link.to], link.from);
    }
    for (const RoomSpec& spec : specs) network.boxes.push_back(spec.box);
    std::vector<int> lobby_of(nodes);
    for (int node = 0; node < nodes; ++node) {
        if (specs[node].lobby == Lobby::none) continue;
        lobby_of[node] = count_of(network.boxes);
        network.edges.push_back({node, lobby_of[node]});
        network.boxes.push_back({lobby_side, lobby_side, node});
    }
    const auto box_towards = [&](int node, int neighbour) {
        const Lobby lobby = specs[node].lobby;
        const bool direct =
            lobby == Lobby::none || (lobby == Lobby::all_but_first && neighbour == earliest[node]);
        return direct ? node : lobby_of[node];
    };
    for (int index = 0; index < count_of(segment.links); ++index) {
        const Link& link = segment.links[index];
        Edge edge{.a = box_towards(link.from, link.to), .b = box_towards(link.to, link.from), .link = index};
        edge.gated = link.kind != LinkKind::open;
        if (edge.gated) edge.width = narrow_corridor;
        network.edges.push_back(edge);
    }
    return network;
}

/// Each of the `padded` edges becomes two, which end in alcoves.
Network with_pads(Network network, const std::vector<int>& padded) {
    const auto alcove_on = [&](int box, int link, bool gated) {
        network.boxes.push_back(
            {.w = alcove_side, .h = alcove_side, .node = network.boxes[box].node, .is_alcove = true});
        return Edge{box, count_of(network.boxes) - 1, narrow_corridor, link, gated};
    };
    for (const int index : padded) {
        const Edge edge = network.edges[index];
        network.edges[index] = alcove_on(edge.a, edge.link, edge.gated);
        network.edges.push_back(alcove_on(edge.b, edge.link, false));
    }
    return network;
}

/// Where a planar graph is too large and dense to draw in time, more of its cycles are closed by pads.
Drawing draw_with_pads(const Segment& segment, const Network& network, Seed seed) {
    const int lobbies = count_of(network.edges) - count_of(segment.links);
    const PlanarPart part = planar_part(count_of(network.boxes), network.edges, lobbies, seed.stream("pads"));
    const auto keeping = [&](int cycles) {
        std::vector<int> padded = part.crossing;
        padded.insert(padded.end(), part.closing.begin() + cycles, part.closing.end());
        return draw_network(with_pads(network, padded), seed);
    };
    const int cycles = count_of(part.closing);
    if (std::optional<Drawing> whole = keeping(cycles)) return std::move(*whole);
    // The tree comes next, since each failure takes a second and nothing between helps if it fails too.
    std::optional<Drawing> tree = cycles > 0 ? keeping(0) : std::nullopt;
    if (!tree) {
        throw InputError({"the mission"},
                         fmt::format("a floor of {} rooms and {} links is too large to lay out",
                                     segment.nodes.size(), segment.links.size()),
                         "give it fewer");
    }
    for (const int fewer : {cycles / 2, cycles / 8}) {
        if (std::optional<Drawing> better = keeping(fewer)) return std::move(*better);
    }
    return std::move(*tree);
}

}  // namespace

GroundPlan arrange(const Segment& segment, std::vector<RoomSpec>& specs, Seed seed) {
    std::vector<int> degree(segment.nodes.size());
    for (const Link& link : segment.links) {
        ++degree[link.from];
        ++degree[link.to];
    }
    for (RoomSpec& spec : specs) {
        if (spec.lobby == Lobby::none && degree[spec.box.node] > most_doors(spec.box)) widen_lobby(spec);
    }
    for (;;) {
        Drawing drawing = draw_with_pads(segment, connect_rooms(segment, specs), seed);
        // A gauntlet can bridge its way to a door in its side. A drawn room cannot.
        std::erase_if(drawing.misfits, [&](int box) { return !specs[box].box.drawn; });
        if (drawing.misfits.empty())
            return compact(spread_out(drawing.network, drawing.lattice), drawing.network.large);
        for (const int box : drawing.misfits) widen_lobby(specs[box]);
    }
}

}  // namespace crescendo::space
