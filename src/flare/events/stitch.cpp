#include "flare/events/stitch.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// FLARE knows a status, and a map's fog, by a weak hash of the name, in which digits nine letters apart
/// cancel out: "f3_cleared3" is "f1_cleared4". The ending keeps such names apart.
std::string hash_proof(const std::string& name) {
    return fmt::format("{}_{:08x}", name, Seed().stream(name).value() >> 32);
}

/// At the map's corner, where FLARE plays a sound at full volume wherever the hero is.
MapEvent whole_map_event(std::string type, std::string activate) {
    return {.type = std::move(type), .activate = std::move(activate)};
}

void add_plugin_events(const Stitching& stitching, MapFile& map) {
    MapEvent arrival = whole_map_event("arrival", "on_load");
    arrival.unset_status = {plugin_status};
    arrival.other = {{"script", *stitching.wiring.arrival_signal}};
    MapEvent clock = whole_map_event("clock", "static");
    clock.other = {{"cooldown", "200ms"}, {"script", signal_path("tick")}};
    map.events.insert(map.events.end(), {arrival, clock});
}

/// The rest, the quest and the greeting, once for each floor.
MapEvent rest_event(const Stitching& stitching) {
    const Wiring& wiring = stitching.wiring;
    MapEvent rest = whole_map_event("rest", "static");
    rest.requires_not_status = {stitching.status("rested", 0)};
    rest.set_status = {stitching.status("rested", 0), descending_status};
    rest.unset_status = {finished_status, locked_status};
    (wiring.last ? rest.set_status : rest.unset_status).emplace_back(last_floor_status);
    if (stitching.segment.nodes.front().terminal->role == Role::checkpoint) {
        rest.other = {{"restore", "all"},
                      {"msg", fmt::format("Checkpoint: {}. You rest a while.", wiring.title)},
                      {"soundfx", "soundfx/level_up.ogg"}};
    } else {
        // A hero may come from the end of another run.
        rest.other = {{"restore", "all"}, {"msg", wiring.title}};
    }
    return rest;
}

/// Whether something waits for the room's foes to die.
bool is_sealing(const Segment& segment, int node) {
    return segment.nodes[node].terminal->boss ||
           std::ranges::any_of(segment.nodes[node].gives,
                               [&](int token) { return segment.tokens[token].kind == TokenKind::cleared; });
}

void add_stairs(const Stitching& stitching, const Fixture& fixture, MapFile& map) {
    const Wiring& wiring = stitching.wiring;
    MapEvent stairs{.type = "stairs", .location = fixture.approach, .other = wiring.stairs};
    if (is_sealing(stitching.segment, stitching.segment.exit)) {
        stairs.requires_status = {stitching.status("cleared", stitching.segment.exit)};
        map.events.push_back(hint_event(fixture.approach, "The way on is sealed until this room is cleared.",
                                        stairs.requires_status[0]));
    }
    // Keys open doors on their own floor only. The plugin takes them in its answer.
    for (const Node& node : stitching.segment.nodes) {
        for (const int token : node.gives) {
            if (stitching.items[token] != 0 && !stitching.live())
                stairs.remove_item.push_back(stitching.items[token]);
        }
    }
    if (!wiring.next_map.empty()) stairs.teleport = Teleport{wiring.next_map};
    stairs.other.push_back({"cooldown", "1s"});
    stairs.other.push_back({"soundfx", "soundfx/environment/stairs.ogg"});
    stitching.signal(stairs, "stairs", 0);
    map.events.push_back(std::move(stairs));
}

MapEvent finish_event(const Stitching& stitching, const FloorRoom& room) {
    MapEvent finish{.type = "finish", .location = room.area};
    if (is_sealing(stitching.segment, stitching.segment.exit))
        finish.requires_status = {stitching.status("cleared", room.node)};
    finish.requires_not_status = {stitching.status("finished", 0)};
    finish.set_status = {stitching.status("finished", 0), finished_status};
    finish.other = {{"msg", "You have reached the end of the dungeon. Well fought!"},
                    {"soundfx", "soundfx/level_up.ogg,0,0"}};
    stitching.signal(finish, "finish", 0);
    return finish;
}

void add_room_events(const Stitching& stitching, const FloorRoom& room, const Theme& theme, MapFile& map) {
    const Node& node = stitching.segment.nodes[room.node];
    MapEvent entered{.type = "room", .location = room.area};
    entered.tooltip = fmt::format("{} {}", node.terminal->symbol,
                                  node.name.empty() ? std::to_string(room.node) : node.name);
    map.events.push_back(std::move(entered));
    if (stitching.live()) {
        map.events.push_back(
            {.type = "enter", .location = room.area, .requires_not_status = {room_status(room.node)}});
        stitching.signal(map.events.back(), "room", room.node);
    }

    const std::string done = stitching.status("cleared", room.node);
    MapEvent cleared{
        .type = "cleared", .location = room.area, .requires_status = stitching.defeats(room.node)};
    if (!cleared.requires_status.empty()) cleared.activate = "static";
    cleared.requires_not_status = cleared.set_status = {done};
    for (const int token : node.gives) {
        if (stitching.segment.tokens[token].kind != TokenKind::cleared) continue;
        cleared.set_status.push_back(stitching.token_status(token));
        cleared.other = {{"msg", "The room falls quiet, and a seal gives way."}};
    }
    if (node.terminal->boss && !theme.boss_music.empty()) {
        map.events.push_back({.type = "music",
                              .location = room.area,
                              .requires_not_status = {done},
                              .other = {{"music", theme.boss_music}, {"repeat", "false"}}});
        if (!theme.music.empty()) cleared.other.push_back({"music", theme.music});
    }
    if (is_sealing(stitching.segment, room.node)) map.events.push_back(std::move(cleared));
    if (stitching.wiring.last && room.node == stitching.segment.exit) {
        map.events.push_back(finish_event(stitching, room));
    }
}

Point arrival_cell(const Floor& floor) {
    for (const FixtureKind kind : {FixtureKind::stairs_up, FixtureKind::doorway}) {
        const auto found = std::ranges::find(floor.fixtures, kind, &Fixture::kind);
        if (found != floor.fixtures.end()) return found->approach.centre();
    }
    return floor.rooms.front().area.centre();
}

}  // namespace

std::string Stitching::status(std::string_view what, int number) const {
    return hash_proof(fmt::format("{}_{}{}", wiring.id, what, number));
}

void Stitching::signal(MapEvent& event, std::string_view kind, int number) const {
    if (live()) event.other.push_back({"script", signal_path(kind, number)});
}

MapEvent hint_event(const Rect& area, const std::string& message, const std::string& unless) {
    return {.type = "hint",
            .location = area,
            .requires_not_status = {unless},
            .other = {{"msg", message}, {"cooldown", "4s"}}};
}

std::string map_path(const Wiring& wiring, int floor) {
    return (floor == 0 ? wiring.path : hash_proof(fmt::format("{}_room_{}", wiring.path, floor))) + ".txt";
}

StitchedFloor stitch(const Layout& layout, const Segment& segment, const Population& population,
                     const Theme& theme, const TiledRooms& rooms, const Wiring& wiring, Seed seed) {
    const Stitching stitching{layout, segment, population, wiring, token_items(segment)};
    StitchedFloor stitched;
    for (const Floor& floor : layout.floors) {
        const int index = static_cast<int>(stitched.maps.size());
        Painting painting = paint(floor, segment, theme, seed.stream(index), rooms);
        MapFile& map = painting.map;
        map.path = map_path(wiring, index);
        map.title = wiring.title;
        map.hero_pos = arrival_cell(floor);
        if (index == 0) map.events.push_back(rest_event(stitching));
        if (!theme.ambient.empty()) {
            map.events.push_back(whole_map_event("ambience", "on_load"));
            map.events.back().other = {{"soundfx", theme.ambient}};
        }
        wire_fixtures(stitching, floor, painting);
        for (const Fixture& fixture : floor.fixtures) {
            if (fixture.kind == FixtureKind::stairs_down) add_stairs(stitching, fixture, map);
        }
        for (const FloorRoom& room : floor.rooms) {
            place_foes(stitching, room, map, stitched.foes);
            add_room_events(stitching, room, theme, map);
        }
        // FLARE runs a map's events from the last to the first, and the plugin must hear of the arrival
        // first.
        if (stitching.live()) add_plugin_events(stitching, map);
        stitched.maps.push_back(std::move(map));
    }
    return stitched;
}

}  // namespace crescendo
