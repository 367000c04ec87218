#include "space/layout/layout.hpp"

#include <fmt/format.h>

#include <climits>
#include <stdexcept>

#include "space/layout/arrangement.hpp"

namespace crescendo {
namespace space {
namespace {

/// For each box, its doors in its own cells. The first leads to its earliest neighbour.
std::vector<std::vector<Threshold>> thresholds_of(const GroundPlan& plan) {
    std::vector<std::vector<Threshold>> doors(plan.boxes.size());
    std::vector<int> earliest(plan.boxes.size(), INT_MAX);
    for (const Corridor& corridor : plan.corridors) {
        for (const bool at_a : {true, false}) {
            const int box = at_a ? corridor.a : corridor.b;
            const Side side = at_a ? corridor.side_a : corridor.side_b;
            const Point shift = step(opposite(side)) - plan.boxes[box].area.corner();
            doors[box].push_back({plan.mouth(corridor, at_a).moved(shift), side});
            const int neighbour = at_a ? corridor.b : corridor.a;
            if (neighbour > earliest[box]) continue;
            earliest[box] = neighbour;
            std::swap(doors[box].front(), doors[box].back());
        }
    }
    return doors;
}

void require_small(const Rect& extent) {
    constexpr int longest_side = 4000;
    if (std::max(extent.w, extent.h) <= longest_side) return;
    throw InputError({"the mission"},
                     fmt::format("its floor would be {} by {} cells, and the limit is {} a side", extent.w,
                                 extent.h, longest_side),
                     "give it fewer rooms or links, or a map for each room");
}

void require_sound(const Segment& segment) {
    if (count_of(segment.nodes) > max_floor_rooms || count_of(segment.links) > max_floor_links) {
        throw InputError(
            {"the mission"},
            fmt::format("a floor has {} rooms and {} links", segment.nodes.size(), segment.links.size()),
            fmt::format("keep it to {} rooms and {} links", max_floor_rooms, max_floor_links));
    }
    constexpr int most_loops = 1000;
    const int loops = count_of(segment.links) - count_of(segment.nodes) + 1;
    if (loops > most_loops) {
        throw InputError({"the mission"},
                         fmt::format("a floor has {} loops, and the limit is {}", loops, most_loops),
                         "give it fewer links");
    }
    const auto is_node = [&](int node) { return node >= 0 && node < count_of(segment.nodes); };
    const auto is_sound = [&](const Link& link) {
        return is_node(link.from) && is_node(link.to) && link.from != link.to;
    };
    if (!is_node(segment.exit) || !std::ranges::all_of(segment.links, is_sound)) {
        throw std::invalid_argument("a segment's exit must be one of its nodes, and each link must join two");
    }
}

/// Of the traps and chests that a designer marked, and that were not built.
void warn_of_lost_spots(const RoomSpec& room_spec, const Room& room, std::vector<std::string>& warnings) {
    const DrawnRoom& drawn = *room_spec.box.drawn;
    const auto report = [&](std::string_view word, const std::vector<Point>& spots, FixtureKind kind,
                            bool has_art) {
        const auto lost = std::ranges::count_if(spots, [&](Point spot) {
            return std::ranges::none_of(room.fixtures, [&](const Fixture& fixture) {
                return fixture.kind == kind && fixture.area.contains(spot);
            });
        });
        if (lost == 0) return;
        warnings.push_back(fmt::format(
            "the room \"{}\" loses {} of its {} {} spots, {}", drawn.name, lost, spots.size(), word,
            has_art ? "which are in the way of a door, its stairs or a chest; move them"
                    : "as the theme has no art for them"));
    };
    report("trap", drawn.traps, FixtureKind::underfoot, room_spec.order.trap.has_value());
    report("chest", drawn.chests, FixtureKind::standing, room_spec.order.prize.has_value());
}

std::vector<std::string> finished_warnings(std::vector<std::string> warnings, const Segment& segment,
                                           const std::vector<RoomSpec>& room_specs,
                                           const std::vector<Room>& rooms) {
    for (const RoomSpec& room_spec : room_specs) {
        if (!room_spec.box.drawn) continue;
        // Nobody can change a shipped room.
        if (names_shipped_room(*segment.nodes[room_spec.order.node].terminal)) continue;
        warn_of_lost_spots(room_spec, rooms[room_spec.order.node], warnings);
        if (room_spec.lobby == Lobby::none) continue;
        warnings.push_back(fmt::format(
            "the room \"{}\" has doors on too few sides for its links, so they meet in a lobby outside it",
            room_spec.box.drawn->name));
    }
    std::ranges::sort(warnings);
    warnings.erase(std::unique(warnings.begin(), warnings.end()), warnings.end());
    return warnings;
}

}  // namespace
}  // namespace space

Layout lay_out(const Segment& segment, const FloorStyle& style, Seed seed) {
    using namespace space;
    require_sound(segment);
    const int nodes = count_of(segment.nodes);
    std::vector<std::string> warnings;
    std::vector<RoomSpec> room_specs;
    room_specs.reserve(nodes);
    for (int node = 0; node < nodes; ++node) {
        room_specs.push_back(
            room_spec_for(segment, node, style, seed.stream("sizes").stream(node), warnings));
    }
    // Each round that fails enlarges the rooms at fault, so one succeeds; nearly always the first.
    for (;;) {
        const Arrangement arrangement = arrange(segment, room_specs, seed.stream("arrangement"));
        if (!style.map_per_room) require_small(arrangement.plan.extent());
        std::vector<std::vector<Threshold>> doors = thresholds_of(arrangement.plan);
        std::vector<Room> rooms;
        for (int node = 0; node < nodes; ++node) {
            std::optional<Room> room =
                build_room(room_specs[node], arrangement.plan.boxes[node], std::move(doors[node]), style,
                           seed.stream("rooms").stream(node));
            if (room) {
                rooms.push_back(std::move(*room));
            } else {
                relax(room_specs[node], *segment.nodes[node].terminal, warnings);
            }
        }
        if (count_of(rooms) < nodes) continue;
        Layout layout = style.map_per_room ? assemble_room_floors(arrangement, room_specs, rooms)
                                           : assemble_floor(arrangement, room_specs, rooms);
        layout.warnings = finished_warnings(std::move(warnings), segment, room_specs, rooms);
        return layout;
    }
}

}  // namespace crescendo
