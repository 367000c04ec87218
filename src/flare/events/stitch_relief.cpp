// Supplies for a hero who is near death.

#include "flare/events/health_ladder.hpp"
#include "flare/events/stitching.hpp"

namespace crescendo {

void add_relief(Stitching& stitching, MapFile& map) {
    const Population& population = stitching.population;
    if (population.reliefs == 0 || stitching.game.relief.empty()) return;
    const std::string fallen = rung_status(rung_at(population.near_death));
    const MapEvent falling{.type = EventType::supplies,
                           .activate = "static",
                           .requires_status = {fallen},
                           .unset_status = {fallen}};
    // Events run from the last to the first, so this forgets a fall that got the hero nothing.
    map.events.push_back(falling);
    map.events.push_back({.type = EventType::memory, .activate = "on_load", .unset_status = {fallen}});
    for (int number = 0; number < population.reliefs; ++number) {
        MapEvent relief = falling;
        relief.requires_not_status = relief.set_status = {stitching.status("relief", number)};
        relief.other = {stitching.message("relief")};
        for (const KeyLine& line : stitching.game.relief) read_event_key(relief, line, stitching.game.place);
        relief.signal = Signal{SignalKind::relief};
        map.events.push_back(once_a_load(std::move(relief)));
    }
}

}  // namespace crescendo
