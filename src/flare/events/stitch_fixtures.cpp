// The events of the things in rooms: chests, levers, traps, and whatever else the game's file has.

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "flare/events/stitching.hpp"

namespace crescendo {
namespace {

/// One event for each item that may be lacking, and a last that ends the giving. FLARE runs them backward.
void add_top_up(const std::vector<int>& items, const std::string& used, const std::string& given,
                MapFile& map) {
    MapEvent event{.type = EventType::supplies,
                   .activate = "static",
                   .requires_status = {used},
                   .requires_not_status = {given}};
    map.events.push_back(once_a_load(event));
    map.events.back().set_status = {given};
    for (auto item = items.begin(); item != items.end(); ++item) {
        event.requires_not_item = std::vector(std::count(item, items.end(), *item), *item);
        event.reward_item = {*item};
        map.events.push_back(once_a_load(event));
    }
}

/// The first chest of a room that has no boss.
bool holds_story_loot(const Stitching& stitching, const Floor& floor, int index) {
    const int node = floor.fixtures[index].node;
    const auto chest = std::ranges::find_if(floor.fixtures, [&](const Fixture& one) {
        return one.node == node && !one.name.empty() &&
               stitching.game.fixture(one.name).type == EventType::chest;
    });
    return chest - floor.fixtures.begin() == index && !stitching.terminal(node).boss;
}

void give_token(const Stitching& stitching, int token, MapEvent& event) {
    if (stitching.items[token] != 0) {
        event.reward_item.push_back(stitching.items[token]);
    } else {
        event.set_status.push_back(stitching.token_status(token));
    }
}

void add_keys(const Stitching& stitching, const Fixture& fixture, const std::vector<KeyLine>& keys,
              MapEvent& event) {
    const RoomStory* story = stitching.story_of(fixture.node);
    for (KeyLine line : keys) {
        std::string& value = line.value;
        value = filled_in(value, "{level}", stitching.game.loot_level(stitching.population.hero_level));
        value = filled_in(value, "{damage}", stitching.population.rooms[fixture.node].trap_damage);
        value = filled_in(value, "{at}", fmt::format("{},{}", fixture.area.x, fixture.area.y));
        if (value.find("{room}") != std::string::npos)
            value = filled_in(value, "{room}", stitching.status("room", fixture.node));
        if (story != nullptr && !story->books.empty())
            value = filled_in(value, "{book}", book_path(story->books.front()));
        read_event_key(event, line, stitching.game.fixture(fixture.name).place);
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
    const std::string used = stitching.status(fmt::format("used{}_", fixture.node), index);
    for (const std::vector<KeyLine>& keys : type.other_events) {
        MapEvent& other = painting.map.events.emplace_back(event);
        other.type = EventType::hint;
        if (type.once) other.requires_not_status = {used};
        add_keys(stitching, fixture, keys, other);
        if (other.activate != event.activate) other.hotspot = {};
    }
    add_keys(stitching, fixture, type.events, event);
    if (holds_story_loot(stitching, floor, index)) {
        std::ranges::copy(stitching.story_loot(fixture.node), std::back_inserter(event.other));
        // A chest that can be opened again needs the status too.
        if (!type.once) event.set_status.push_back(used);
        add_rewards(stitching, fixture.node, used, fixture.area, painting.map);
    }
    if (fixture.token >= 0) give_token(stitching, fixture.token, event);
    if (type.once) happen_once(event, used, painting.used[index]);
    if (type.signal) event.signal = Signal{*type.signal, fixture.node};
    if (!type.tops_up.empty()) {
        add_top_up(type.tops_up, used, stitching.status(fmt::format("given{}_", fixture.node), index),
                   painting.map);
    }
    painting.map.events.push_back(std::move(event));
    if (type.once) painting.map.events.push_back(memory_event(used, painting.used[index]));
}

}  // namespace crescendo
