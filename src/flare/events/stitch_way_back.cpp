// What ties a side dungeon's floor to the campaign.

#include <algorithm>

#include "flare/events/stitching.hpp"

namespace crescendo {

void add_way_back(Stitching& stitching, const Floor& floor, MapFile& map) {
    const std::optional<WayBack>& way_back = stitching.wiring.way_back;
    if (!way_back) return;
    // A floor's name comes back on a later visit, and the campaign's saves are no place for its fog.
    map.forgets_fog = true;
    const auto stairs = std::ranges::find(floor.fixtures, FixtureKind::stairs_up, &Fixture::kind);
    if (stairs == floor.fixtures.end()) return;
    // By a click, since the hero arrives at their foot.
    map.events.push_back({.type = EventType::way_back,
                          .activate = "on_interact",
                          .location = stairs->area.grown(-1),
                          .hotspot = stairs->area,
                          .reachable_from = stairs->approach.grown(1),
                          .tooltip = stitching.text(stitching.game.say("way_back", {way_back->title})),
                          .teleport = way_back->teleport,
                          .other = {stitching.sound("stairs", true)}});
}

}  // namespace crescendo
