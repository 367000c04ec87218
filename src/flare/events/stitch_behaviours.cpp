// The foes that do more than wait in their place for the hero: those that patrol, stand apart or are warded.

#include <fmt/format.h>

#include <algorithm>

#include "flare/events/stitching.hpp"

namespace crescendo {
namespace {

/// A power of the fixed files, and the category that it is aimed at.
constexpr int unward_power = 9006;
constexpr const char* warded_category = "crescendo_warded";

/// For a foe that no beacon can wake: it is on the move, or warded. It sees less far than the game's own do,
/// so that it is not drawn down a corridor.
constexpr const char* watchful_range = "6,20";

/// The ward also falls on each later load, since a foe comes back with all its effects.
void add_ward_events(Stitching& stitching, const FloorRoom& room, MapFile& map) {
    const std::vector<Foe>& foes = stitching.foes(room.node);
    MapEvent falls{.type = EventType::warning, .activate = "static"};
    for (int i = 0; i < std::ssize(foes); ++i) {
        const std::string defeat = stitching.defeat(room.node, i);
        if (foes[i].behaviour.warded) {
            falls.requires_not_status = falls.set_status = {exposed_status(stitching, room.node, foes[i])};
            map.events.push_back(
                beacon_event(room.area, stitching.casting(unward_power, room.area.centre())));
            map.events.back().requires_status = falls.set_status;
            map.events.back().requires_not_status = {defeat};
        } else if (foes[i].arrival == Arrival::first) {
            falls.requires_status.push_back(defeat);
        }
    }
    falls.other = {stitching.message("ward_broken")};
    map.events.push_back(once_a_load(std::move(falls)));
}

}  // namespace

void apply_behaviour(Foe& foe, const FloorRoom& room) {
    const bool patrols = foe.post == Post::patrol && foe.walks && foe.arrival == Arrival::first;
    if (patrols) {
        const Point to = std::ranges::max(room.spawns, {}, [&](Point p) { return cells_apart(p, foe.at); });
        foe.map_keys.push_back({"waypoints", fmt::format("{},{};{},{}", to.x, to.y, foe.at.x, foe.at.y)});
    }
    foe.dozes = patrols || foe.post == Post::apart;
    if (foe.behaviour.warded) foe.categories.emplace_back(warded_category);
    if (foe.behaviour.warded || patrols)
        foe.keys.insert(foe.keys.end(), {{"combat_style", "default"}, {"threat_range", watchful_range}});
}

std::string exposed_status(const Stitching& stitching, int node, const Foe& foe) {
    return foe.behaviour.warded ? stitching.status("unwarded", node) : "";
}

void add_behaviour_events(Stitching& stitching, const FloorRoom& room, MapFile& map) {
    const auto some_foe_is = [&](bool Behaviour::* which) {
        return std::ranges::any_of(stitching.foes(room.node), which, &Foe::behaviour);
    };
    if (some_foe_is(&Behaviour::warded)) add_ward_events(stitching, room, map);
}

}  // namespace crescendo
