#include "flare/events/stitch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <span>

#include "flare/events/health_ladder.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/paint/kept_floor.hpp"
#include "flare/paint/theme.hpp"

namespace crescendo {
namespace {

/// The rest, the quest and the greeting, once for each floor.
MapEvent rest_event(Stitching& stitching) {
    const Wiring& wiring = stitching.wiring;
    MapEvent rest{.type = EventType::rest, .activate = "static"};
    rest.requires_not_status = {stitching.status("rested", 0)};
    rest.set_status = {stitching.status("rested", 0), descending_status};
    rest.unset_status = {finished_status, locked_status};
    (wiring.last ? rest.set_status : rest.unset_status).emplace_back(last_floor_status);
    for (int floor = 0; floor < std::ssize(stitching.story.floors); ++floor) {
        if (!stitching.story.floors[floor].quest.empty())
            (floor == stitching.story_floor ? rest.set_status : rest.unset_status)
                .push_back(quest_status(floor));
    }
    if (!wiring.ways.empty()) {
        Message names = wiring.ways.front().name;
        for (const WayOn& way : std::span(wiring.ways).subspan(1)) names = {"{0}, {1}", {names, way.name}};
        rest.other = {stitching.message("choose_way", {wiring.ways_title, names})};
        return rest;
    }
    // On the first floor too, since a hero may come from the end of another run.
    rest.other = {{"restore", "all"}};
    if (stitching.terminal(0).role == Role::checkpoint) {
        rest.other.push_back(stitching.message("checkpoint", {wiring.title}));
        rest.other.push_back(stitching.sound("checkpoint"));
    } else {
        rest.other.push_back({"msg", wiring.title});
        std::ranges::copy(stitching.boon_statuses(), std::back_inserter(rest.unset_status));
    }
    add_lines(stitching.story.opening, rest);
    return rest;
}

/// It is told to a hero who comes near, and shown under the pointer.
void add_stairs_sign(Stitching& stitching, const Fixture& fixture, const StairsSign& sign, MapFile& map) {
    constexpr int read_from = 2;  // Cells.
    const MapEvent shown{.type = EventType::sign,
                         .requires_status = sign.requires_status,
                         .requires_not_status = sign.requires_not_status};
    MapEvent told = shown, pointed_at = shown;
    told.location = fixture.approach.grown(read_from);
    told.other = {stitching.message("stairs_sign", {sign.label}), {"cooldown", "5s"}};
    pointed_at.activate = "on_interact";
    pointed_at.location = pointed_at.hotspot = fixture.area;
    pointed_at.tooltip = stitching.text(sign.label);
    pointed_at.other = {told.other.front()};
    map.events.insert(map.events.end(), {told, pointed_at});
}

/// `number` counts the floor's staircases from 1.
void add_stairs(Stitching& stitching, const Fixture& fixture, int number, MapFile& map) {
    const Wiring& wiring = stitching.wiring;
    MapEvent stairs{.type = EventType::stairs, .location = fixture.approach};
    if (stitching.is_sealing(stitching.segment.exit)) {
        stairs.requires_status = {stitching.cleared_status(stitching.segment.exit)};
        map.events.push_back(
            hint_event(fixture.approach, stitching.message("sealed_stairs"), stairs.requires_status[0]));
    }
    // Keys open doors on their own floor only.
    for (const Node& node : stitching.segment.nodes) {
        for (const int token : node.gives) {
            if (stitching.items[token] != 0) stairs.remove_item.push_back(stitching.items[token]);
        }
    }
    stairs.teleport = wiring.stairs_to;
    if (!wiring.stairs_script.empty()) stairs.other.push_back({"script", wiring.stairs_script});
    stairs.other.push_back({"cooldown", "1s"});
    stairs.other.push_back(stitching.sound("stairs"));
    stairs.signal = Signal{SignalKind::stairs};
    for (const StairsSign& sign : wiring.signs) {
        if (sign.stairs != number) continue;
        add_stairs_sign(stitching, fixture, sign, map);
        stairs.set_status = {way_status(number)};
        stairs.unset_status = {way_status(3 - number)};
        stairs.signal->number = number;
    }
    map.events.push_back(std::move(stairs));
}

MapEvent finish_event(Stitching& stitching, const FloorRoom& room) {
    MapEvent finish{.type = EventType::finish, .location = room.area};
    if (stitching.is_sealing(stitching.segment.exit))
        finish.requires_status = {stitching.cleared_status(room.node)};
    finish.requires_not_status = {stitching.status("finished", 0)};
    finish.set_status = {stitching.status("finished", 0), finished_status};
    finish.unset_status = stitching.boon_statuses();
    finish.other = {stitching.message("finish"), stitching.sound("finish", true)};
    add_lines(stitching.story.ending, finish);
    finish.signal = Signal{SignalKind::finish};
    return finish;
}

void add_room_events(Stitching& stitching, const FloorRoom& room, MapFile& map) {
    const Theme& theme = stitching.theme;
    const Node& node = stitching.segment.nodes[room.node];
    MapEvent entered{.type = EventType::room, .location = room.area};
    entered.tooltip = node.terminal->symbol + ' ' + stitching.room_name(room.node);
    entered.signal = {SignalKind::room, room.node};
    map.events.push_back(std::move(entered));

    const std::string done = stitching.cleared_status(room.node);
    MapEvent cleared{
        .type = EventType::cleared, .location = room.area, .requires_status = stitching.defeats(room.node)};
    if (!cleared.requires_status.empty()) cleared.activate = "static";
    cleared.requires_not_status = cleared.set_status = {done};
    for (const int token : node.gives) {
        if (stitching.segment.tokens[token].kind != TokenKind::cleared) continue;
        cleared.set_status.push_back(stitching.token_status(token));
        cleared.other = {stitching.message("seal_broken")};
    }
    if (node.terminal->boss && !theme.music.empty()) cleared.other.push_back({"music", theme.music});
    if (stitching.is_sealing(room.node) || !stitching.stalemate_bits(room.node).empty())
        map.events.push_back(std::move(cleared));
    if (stitching.wiring.last && room.node == stitching.segment.exit) {
        map.events.push_back(finish_event(stitching, room));
    }
}

/// The stairs up of a side dungeon.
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

/// Supplies for a hero who is near death.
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

Point arrival_cell(const Floor& floor) {
    for (const FixtureKind kind : {FixtureKind::stairs_up, FixtureKind::doorway}) {
        const auto found = std::ranges::find(floor.fixtures, kind, &Fixture::kind);
        if (found != floor.fixtures.end()) return found->approach.centre();
    }
    return floor.rooms.front().area.centre();
}

MapFile stitch_map(Stitching& stitching, int index, Seed seed) {
    const Floor& floor = stitching.layout.floors[index];
    const Theme& theme = stitching.theme;
    Painting painting = stitching.kept != nullptr
                            ? paint_kept(*stitching.kept, floor, theme, stitching.game, seed)
                            : paint(floor, stitching.segment, theme, stitching.game, seed, stitching.rooms);
    MapFile& map = painting.map;
    map.path = map_path(stitching.wiring, index);
    map.title = stitching.wiring.title;
    map.weather = weather_path(theme);
    map.backdrop = theme.backdrop;
    map.hero_pos = arrival_cell(floor);
    map.cell_size = nominal_cell * stitching.art_scale;
    if (index == 0) map.events.push_back(rest_event(stitching));
    if (!theme.ambient.empty()) {
        // At the map's corner, where FLARE plays a sound at full volume wherever the hero is.
        map.events.push_back(
            {.type = EventType::ambience, .activate = "on_load", .other = {{"soundfx", theme.ambient}}});
    }
    for (int fixture = 0; fixture < std::ssize(floor.fixtures); ++fixture) {
        if (floor.fixtures[fixture].link >= 0) wire_link(stitching, floor, fixture, painting);
        if (!floor.fixtures[fixture].name.empty()) wire_room_fixture(stitching, floor, fixture, painting);
    }
    for (int stairs = 0; const Fixture& fixture : floor.fixtures) {
        if (fixture.kind == FixtureKind::stairs_down) add_stairs(stitching, fixture, ++stairs, map);
    }
    for (const FloorRoom& room : floor.rooms) {
        place_foes(stitching, room, map);
        add_waves(stitching, room, map);
        add_stalemate(stitching, room, map);
        add_door_signs(stitching, floor, room, map);
        add_room_events(stitching, room, map);
        add_room_story(stitching, floor, room, map);
        add_drawn_objects(stitching, room, map);
        if (room.node == stitching.segment.exit) add_guide(stitching, floor, room, map);
        if (stitching.terminal(room.node).boss) add_boss_events(stitching, room, painting);
    }
    add_winnings(stitching, floor, map);
    add_relief(stitching, map);
    add_way_back(stitching, floor, map);
    if (!stitching.wiring.ways.empty()) add_way_signs(stitching, floor, map);
    return std::move(map);
}

/// Leaves out those that a designer's drawn event sets for the whole game.
std::vector<std::string> own_statuses(const Stitching& stitching) {
    std::vector<std::string> marks = {stitching.wiring.id + '_'};
    std::set<std::string> own;
    for (int node = 0; node < std::ssize(stitching.segment.nodes); ++node) {
        marks.push_back(std::to_string(stitching.drawn_number(node)));
        own.insert(stitching.result.defeats[node].begin(), stitching.result.defeats[node].end());
    }
    for (const MapEvent& event : stitching.result.maps.front().events) {
        for (const std::string& status : event.set_status) {
            const auto bears = [&](const std::string& mark) {
                return status.find(mark) != std::string::npos;
            };
            if (std::ranges::any_of(marks, bears)) own.insert(status);
        }
    }
    return {own.begin(), own.end()};
}

}  // namespace

std::string Stitching::status(std::string_view what, int number) const {
    return hash_proof(fmt::format("{}_{}{}", wiring.id, what, number));
}

std::string Stitching::room_name(int node) const {
    return segment.nodes[node].name.empty() ? std::to_string(node) : segment.nodes[node].name;
}

bool Stitching::is_sealing(int node) const {
    return terminal(node).boss || std::ranges::any_of(segment.nodes[node].gives, [&](int token) {
               return segment.tokens[token].kind == TokenKind::cleared;
           });
}

std::string Stitching::text(const Message& message) {
    if (message.parts.empty()) return message.text;
    result.composed.push_back(message);
    return language.render(message);
}

KeyLine Stitching::message(const std::string& name, std::vector<Message> parts) {
    return {"msg", text(game.say(name, std::move(parts)))};
}

KeyLine Stitching::sound(const std::string& name, bool everywhere) const {
    const std::string& file = game.sounds.at(name);
    return {"soundfx", everywhere && !file.empty() ? file + ",0,0" : file};
}

std::vector<KeyLine> Stitching::casting(int power, Point at) const {
    return {{"power", std::to_string(game.moves.power(power))},
            {"power_path", fmt::format("{0},{1},{0},{1}", at.x, at.y)}};
}

std::vector<KeyLine> Stitching::casting_at_hero(int power, Point from) const {
    return {{"power", std::to_string(game.moves.power(power))},
            {"power_path", fmt::format("{},{},hero", from.x, from.y)}};
}

MapEvent hint_event(const Rect& area, KeyLine message, const std::string& unless) {
    return {.type = EventType::hint,
            .location = area,
            .requires_not_status = {unless},
            .other = {std::move(message), {"cooldown", "4s"}}};
}

MapEvent once_a_load(MapEvent event) {
    event.other.push_back({"repeat", "false"});
    return event;
}

MapEvent glow_event(Point at, int power) {
    return {.type = EventType::sign,
            .activate = "static",
            .location = cell_at(at),
            .other = {{"power", std::to_string(power)}, {"cooldown", "500ms"}}};
}

MapEvent beacon_event(const Rect& room, std::vector<KeyLine> cast) {
    cast.push_back({"cooldown", "1s"});
    return {.type = EventType::wake, .location = room, .other = std::move(cast)};
}

void happen_once(MapEvent& event, const std::string& status, const std::vector<TileEdit>& used) {
    event.requires_not_status.push_back(status);
    event.set_status.insert(event.set_status.begin(), status);
    event.mapmod.insert(event.mapmod.end(), used.begin(), used.end());
}

MapEvent memory_event(const std::string& status, const std::vector<TileEdit>& used) {
    return {.type = EventType::memory, .activate = "on_load", .requires_status = {status}, .mapmod = used};
}

std::string map_path(const Wiring& wiring, int floor) {
    return (floor == 0 ? wiring.path : hash_proof(fmt::format("{}_room_{}", wiring.path, floor))) + ".txt";
}

StitchedFloor stitch(const StitchOrder& order, Seed seed) {
    const FloorStory own = order.story_floor < 0 ? FloorStory() : order.story.floors[order.story_floor];
    Stitching stitching{order, token_items(order.segment, order.game, own)};
    if (order.wiring.shares_foes) stitching.shared_foes = shared_foe_names(stitching);
    const int maps = order.wiring.ways.empty() ? static_cast<int>(order.layout.floors.size()) : 1;
    for (int index = 0; index < maps; ++index)
        stitching.result.maps.push_back(stitch_map(stitching, index, seed.stream(index)));
    for (int node = 0; node < std::ssize(order.segment.nodes); ++node)
        stitching.result.defeats.push_back(stitching.defeats(node));
    if (order.wiring.shares_foes) stitching.result.own_statuses = own_statuses(stitching);
    return std::move(stitching.result);
}

}  // namespace crescendo
