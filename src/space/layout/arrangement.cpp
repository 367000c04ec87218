#include "space/layout/arrangement.hpp"

#include <fmt/format.h>

#include <bit>
#include <climits>
#include <stdexcept>

#include "space/layout/drawing.hpp"
#include "space/layout/planar.hpp"

namespace crescendo::space {
namespace {

constexpr int lobby_side = 7;
constexpr int alcove_side = 4;
constexpr int narrow_corridor = 2;
constexpr int most_rooms_of_a_small_floor = 50;

/// How many corridors can meet a room itself.
int most_doors(const Box& box) {
    if (box.through) return 2;
    if (!box.drawn) return INT_MAX;
    unsigned sides = 0;
    for (const DrawnRoom::Door& door : box.drawn->doors) sides |= bit_of(door.side);
    return std::popcount(sides);
}

bool widen_lobby(RoomSpec& room_spec) {
    if (room_spec.lobby == Lobby::all) return false;
    const bool first_stays = room_spec.lobby == Lobby::none && most_doors(room_spec.box) > 1;
    room_spec.lobby = first_stays ? Lobby::all_but_first : Lobby::all;
    return true;
}

/// Rooms and lobbies, with an edge for every link.
Arrangement connect_rooms(const Segment& segment, const std::vector<RoomSpec>& room_specs) {
    const int nodes = count_of(segment.nodes);
    Arrangement result;
    Network& network = result.network;
    network.large = nodes > most_rooms_of_a_small_floor;
    std::vector<int> earliest(nodes, INT_MAX);  // The neighbour that the hero most likely comes from.
    for (const Link& link : segment.links) {
        earliest[link.from] = std::min(earliest[link.from], link.to);
        earliest[link.to] = std::min(earliest[link.to], link.from);
    }
    std::vector<int> lobby_of(nodes);
    for (int node = 0; node < nodes; ++node) {
        network.boxes.push_back(room_specs[node].box);
        result.owner.push_back(node);
    }
    for (int node = 0; node < nodes; ++node) {
        if (room_specs[node].lobby == Lobby::none) continue;
        lobby_of[node] = count_of(network.boxes);
        network.edges.push_back({node, lobby_of[node]});
        network.boxes.push_back({lobby_side, lobby_side});
        result.owner.push_back(node);
    }
    const auto box_towards = [&](int node, int neighbour) {
        const Lobby lobby = room_specs[node].lobby;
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
    result.first_alcove = count_of(network.boxes);
    return result;
}

Arrangement with_pads(Arrangement result, const std::vector<int>& crossing) {
    Network& network = result.network;
    const auto alcove_on = [&](int box, int link, bool gated) {
        network.boxes.push_back({.w = alcove_side, .h = alcove_side, .door_margin = 1});
        result.owner.push_back(result.owner[box]);
        return Edge{box, count_of(network.boxes) - 1, narrow_corridor, link, gated};
    };
    for (const int index : crossing) {
        const Edge edge = network.edges[index];
        network.edges[index] = alcove_on(edge.a, edge.link, edge.gated);
        network.edges.push_back(alcove_on(edge.b, edge.link, false));
    }
    return result;
}

/// Where a planar graph is too large and dense to draw in time, more of its cycles are closed by pads.
Drawing draw_with_pads(Arrangement& arrangement, Seed seed) {
    const Network& network = arrangement.network;
    const int lobbies = static_cast<int>(std::ranges::count(network.edges, -1, &Edge::link));
    const PlanarPart part = planar_part(count_of(network.boxes), network.edges, lobbies, seed.stream("pads"));
    const auto keeping = [&](int cycles) -> std::optional<std::pair<Arrangement, Drawing>> {
        std::vector<int> padded = part.crossing;
        padded.insert(padded.end(), part.closing.begin() + cycles, part.closing.end());
        Arrangement trial = with_pads(arrangement, padded);
        std::optional<Drawing> drawing = draw_network(trial.network, seed);
        if (!drawing) return std::nullopt;
        return std::pair(std::move(trial), std::move(*drawing));
    };
    const int cycles = count_of(part.closing);
    auto drawn = keeping(cycles);
    if (!drawn) {
        // The tree comes next, since each failure takes a second and nothing between helps if it fails too.
        if (cycles > 0) drawn = keeping(0);
        if (!drawn) {
            throw InputError(
                {"the mission"},
                fmt::format("a floor of {} rooms and {} links is too large to lay out",
                            std::ranges::max(arrangement.owner) + 1, count_of(network.edges) - lobbies),
                "give it fewer");
        }
        auto better = keeping(cycles / 2);
        if (!better) better = keeping(cycles / 8);
        if (better) drawn = std::move(better);
    }
    arrangement = std::move(drawn->first);
    return std::move(drawn->second);
}

}  // namespace

Arrangement arrange(const Segment& segment, std::vector<RoomSpec>& room_specs, Seed seed) {
    std::vector<int> degree(segment.nodes.size());
    for (const Link& link : segment.links) {
        ++degree[link.from];
        ++degree[link.to];
    }
    for (std::size_t node = 0; node < room_specs.size(); ++node) {
        RoomSpec& room_spec = room_specs[node];
        if (room_spec.lobby == Lobby::none && degree[node] > most_doors(room_spec.box))
            widen_lobby(room_spec);
    }
    for (;;) {
        Arrangement arrangement = connect_rooms(segment, room_specs);
        const Drawing drawing = draw_with_pads(arrangement, seed);
        bool fits = true;
        for (const int box : drawing.misfits) {
            // A gauntlet can bridge its way to a door in its side. A drawn room cannot.
            if (!room_specs[box].box.drawn) continue;
            if (!widen_lobby(room_specs[box])) throw std::logic_error("the layout missed a room's only door");
            fits = false;
        }
        if (!fits) continue;
        arrangement.plan =
            compact(spread_out(arrangement.network, drawing.lattice), arrangement.network.large);
        return arrangement;
    }
}

}  // namespace crescendo::space
