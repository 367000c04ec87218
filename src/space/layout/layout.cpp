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
        for (const int box : {corridor.a, corridor.b}) {
            const Side side = corridor.side_at(box);
            const Point shift = step(opposite(side)) - plan.boxes[box].area.corner();
            doors[box].push_back({plan.mouth(corridor, box).moved(shift), side});
            const int neighbour = corridor.other(box);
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

/// Warns of what a designer drew in a room and does not get.
void warn_of_drawn_room(const RoomSpec& spec, const Room& room, std::vector<std::string>& warnings) {
    const DrawnRoom& drawn = *spec.box.drawn;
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
    report("trap", drawn.traps, FixtureKind::underfoot, spec.trap.has_value());
    report("chest", drawn.chests, FixtureKind::standing, spec.prize.has_value());
    if (spec.lobby == Lobby::none) return;
    warnings.push_back(fmt::format(
        "the room \"{}\" has doors on too few sides for its links, so they meet in a lobby outside it",
        drawn.name));
}

}  // namespace
}  // namespace space

Layout lay_out(const Segment& segment, const FloorStyle& style, Seed seed) {
    using namespace space;
    require_sound(segment);
    const int nodes = count_of(segment.nodes);
    std::vector<std::string> warnings;
    std::vector<RoomSpec> specs;
    for (int node = 0; node < nodes; ++node)
        specs.push_back(room_spec_for(segment, node, style, seed.stream("sizes").stream(node), warnings));
    GroundPlan plan;
    std::vector<Room> rooms;
    // Each round that fails enlarges the rooms at fault, so one succeeds; nearly always the first.
    while (count_of(rooms) < nodes) {
        plan = arrange(segment, specs, seed.stream("arrangement"));
        if (!style.map_per_room) require_small(plan.extent());
        std::vector<std::vector<Threshold>> doors = thresholds_of(plan);
        rooms.clear();
        for (int node = 0; node < nodes; ++node) {
            specs[node].doors = std::move(doors[node]);
            if (auto room =
                    build_room(specs[node], plan.boxes[node], style, seed.stream("rooms").stream(node))) {
                rooms.push_back(std::move(*room));
            } else {
                relax(specs[node], warnings);
            }
        }
    }
    for (const RoomSpec& spec : specs) {
        // Nobody can change a shipped room.
        if (spec.box.drawn && !is_shipped_room(spec.terminal->room))
            warn_of_drawn_room(spec, rooms[spec.box.node], warnings);
    }
    Layout layout = assemble(plan, specs, rooms, style.map_per_room);
    std::ranges::sort(warnings);
    std::ranges::unique_copy(warnings, std::back_inserter(layout.warnings));
    return layout;
}

}  // namespace crescendo
