// The events of the things in rooms: chests, levers, traps, and whatever else the game's file has.

#include <fmt/format.h>

#include <algorithm>

#include "flare/events/stitching.hpp"

namespace crescendo {
namespace {

void fill_in(std::string& value, std::string_view name, long number) {
    for (std::size_t at = value.find(name); at != std::string::npos; at = value.find(name, at))
        value.replace(at, name.size(), std::to_string(number));
}

void give_token(const Stitching& stitching, int token, MapEvent& event) {
    if (stitching.items[token] != 0) {
        event.reward_item.push_back(stitching.items[token]);
    } else {
        event.set_status.push_back(stitching.token_status(token));
    }
}

}  // namespace

void wire_room_fixture(const Stitching& stitching, const Floor& floor, int index, Painting& painting) {
    const Fixture& fixture = floor.fixtures[index];
    const FixtureType& type = stitching.game.fixture(fixture.name);
    MapEvent event{.type = type.type, .location = fixture.area, .tooltip = type.tooltip};
    if (fixture.kind == FixtureKind::standing) {
        event.hotspot = fixture.area;
        // Without this, the Enter key would reach it through a wall.
        event.reachable_from = std::ranges::find(floor.rooms, fixture.node, &FloorRoom::node)->area.grown(1);
    }
    for (KeyLine line : type.events) {
        fill_in(line.value, "{level}",
                std::min(stitching.population.hero_level + 1, stitching.game.last_loot_level));
        fill_in(line.value, "{damage}", stitching.population.rooms[fixture.node].trap_damage);
        read_event_key(event, line, type.place);
    }
    if (fixture.token >= 0) give_token(stitching, fixture.token, event);
    const std::string used = stitching.status(fmt::format("used{}_", fixture.node), index);
    if (type.once) happen_once(event, used, painting.used[index]);
    if (type.signal) stitching.signal(event, {*type.signal, fixture.node});
    painting.map.events.push_back(std::move(event));
    if (type.once) painting.map.events.push_back(memory_event(used, painting.used[index]));
}

}  // namespace crescendo
