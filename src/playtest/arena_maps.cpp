#include "playtest/arena_maps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "flare/events/vocabulary.hpp"
#include "floor/battlefield.hpp"

namespace crescendo {
namespace {

constexpr int corridor_kept = 4;  ///< Cells around the room.
constexpr int most_tries = 2;
constexpr const char* longest_try = "150s";
constexpr double short_pause = 1.5, pause_for_wounds = 5;

bool affects_a_fight(const MapEvent& event) {
    using enum EventType;
    constexpr std::array kinds = {room,  chest,   trap,   wake,     wave,    warning,
                                  arena, cleared, memory, supplies, fixture, other};
    const bool leaves = event.teleport && !event.teleport->map.empty();
    return !leaves && std::ranges::count(kinds, event.type) > 0;
}

/// Those in the room, and those with no place of their own that share a status with its foes or its events.
std::vector<MapEvent> events_of(const MapFile& floor, const Rect& room,
                                const std::vector<std::string>& defeats) {
    std::set<std::string> statuses(defeats.begin(), defeats.end());
    const auto belongs = [&](const MapEvent& event) {
        if (!affects_a_fight(event)) return false;
        if (event.location != MapEvent{}.location) return event.location.overlaps(room);
        const auto is_own = [&](const std::string& status) { return statuses.contains(status); };
        return std::ranges::any_of(event.requires_status, is_own) ||
               std::ranges::any_of(event.unset_status, is_own);
    };
    for (std::size_t before = 0, now = 1; before != now; now = statuses.size() + 1) {
        before = now;
        for (const MapEvent& event : floor.events) {
            if (belongs(event)) statuses.insert(event.set_status.begin(), event.set_status.end());
        }
    }
    std::vector<MapEvent> events;
    std::ranges::copy_if(floor.events, std::back_inserter(events), belongs);
    return events;
}

/// Nobody looks, so it has no tiles. FLARE needs an object layer all the same.
MapFile blank_map(int width, int height, Tile collision) {
    return {.object = {width, height}, .collision = {width, height, collision}};
}

/// Walls that are hidden cost the minimap nothing.
MapFile room_alone(const MapFile& floor, const Rect& room, const std::vector<std::string>& defeats) {
    const Rect kept = room.grown(corridor_kept);
    MapFile map = blank_map(kept.x + kept.w + 1, kept.y + kept.h + 1, hidden_wall);
    map.events = events_of(floor, room, defeats);
    for_each_cell(kept, [&](Point cell) {
        if (!floor.collision.contains(cell) || floor.collision[cell] == wall) return;
        map.collision[cell] = floor.collision[cell];
    });
    for (MapEvent& event : map.events) {
        std::erase_if(event.mapmod, [&](const TileEdit& edit) {
            return edit.layer != Layer::collision || !kept.contains(edit.at);
        });
    }
    std::ranges::copy_if(floor.enemies, std::back_inserter(map.enemies),
                         [&](const MapEnemy& enemy) { return enemy.location.overlaps(room); });
    return map;
}

/// The room's cells from which a way leads out, one for each way. The way in is the first.
std::vector<Point> doorways(const MapFile& map, const Rect& room, const Grid<int>& steps) {
    std::vector<Point> open;
    for_each_cell(room, [&](Point cell) {
        if (map.collision[cell] == walkable) open.push_back(cell);
    });
    std::vector<Point> found = {std::ranges::min(open, {}, [&](Point cell) { return steps[cell]; })};
    for (const Point cell : open) {
        const auto leads_out = [&](Side side) {
            return !room.contains(cell + step(side)) &&
                   map.collision.at_or(cell + step(side), wall) == walkable;
        };
        const auto is_beside = [&](Point other) {
            return Rect{other.x, other.y, 1, 1}.grown(3).contains(cell);
        };
        if (std::ranges::any_of(all_sides, leads_out) && std::ranges::none_of(found, is_beside))
            found.push_back(cell);
    }
    return found;
}

/// Opens the gates by the room, and gives the cell from which the hero walks in by `door`.
Point clear_approach(const Floor& floor, const Grid<int>& steps, Point door, MapFile& map) {
    for (const Fixture& fixture : floor.fixtures) {
        if (fixture.kind != FixtureKind::gate ||
            !fixture.area.overlaps(Rect{door.x, door.y, 1, 1}.grown(corridor_kept)))
            continue;
        for_each_cell(fixture.area, [&](Point cell) {
            if (map.collision.contains(cell) && is_ground(floor.cells[cell])) map.collision[cell] = walkable;
        });
    }
    Point at = door;
    for (int back = 1; back < corridor_kept; ++back) {
        const auto leads_back = [&](Side side) {
            return map.collision.at_or(at + step(side), wall) == walkable &&
                   steps[at + step(side)] < steps[at];
        };
        const auto side = std::ranges::find_if(all_sides, leads_back);
        if (side != all_sides.end()) at = at + step(*side);
    }
    return at;
}

/// A way out, once all these statuses are set.
MapEvent exit_event(std::string activate, std::vector<std::string> statuses, const std::string& delay) {
    return {.type = EventType::tally,
            .activate = std::move(activate),
            .requires_status = std::move(statuses),
            .teleport = Teleport{arena_path(0)},
            .other = {{"delay", delay}, {"repeat", "false"}}};
}

/// Has the bot go to each of these cells, which it takes for levers, once all of `done` are set. Adds the
/// statuses that say that it has been there to `done`.
void add_walk(const std::vector<Point>& cells, const std::string& name, std::vector<std::string>& done,
              MapFile& map) {
    const std::vector<std::string> before = done;
    for (const Point cell : cells) {
        done.push_back(fmt::format("{}_at_{}_{}_", name, cell.x, cell.y));
        map.events.push_back({.type = EventType::lever,
                              .location = {cell.x, cell.y, 1, 1},
                              .requires_status = before,
                              .requires_not_status = {done.back()},
                              .set_status = {done.back()}});
    }
}

/// A death loads the map again. FLARE runs events from the last to the first, so each load sets one status.
void add_giving_up(const std::string& name, MapFile& map) {
    std::vector<std::string> loaded;
    for (int load = 0; load <= most_tries; ++load) {
        const std::string status = fmt::format("{}_load{}_", name, load);
        map.events.push_back({.activate = "on_load", .requires_status = loaded, .set_status = {status}});
        loaded = {status};
    }
    map.events.push_back(exit_event("static", loaded, "100ms"));
    map.events.push_back(exit_event("static", {}, longest_try));
}

/// Casts the fixture's power on the hero as they arrive.
MapEvent boon_event(const FixtureType& fixture, Point hero) {
    return {.activate = "static",
            .other = {{"power", KeySection{.lines = fixture.events}.get("power")},
                      {"power_path", fmt::format("{},{},hero", hero.x, hero.y)},
                      {"repeat", "false"}}};
}

ArenaRoom cut_room(const Game& game, const Floor& floor, const WiredFloor& wired, const FloorRoom& room,
                   const Grid<int>& steps) {
    const MapFile& whole = wired.stitched.maps.front();
    const Encounter& encounter = wired.encounters[room.node];
    const bool is_entrance = room.node == 0;
    const bool trapped = encounter.traps + encounter.field.drawn_traps > 0;
    const bool wounds = trapped || std::ranges::any_of(encounter.foes, [](const Combatant& foe) {
                            return foe.species->attack.lingers > 0;
                        });
    std::vector<std::string> done = wired.stitched.defeats[room.node];
    ArenaRoom cut = {.node = room.node,
                     .map = room_alone(whole, room.area, done),
                     .walked = is_entrance || trapped,
                     .pause = wounds || is_entrance ? pause_for_wounds : short_pause};
    MapFile& map = cut.map;
    const std::string name = fmt::format("arena_room{}", room.node);
    const std::vector<Point> doors = doorways(map, room.area, steps);
    map.hero_pos = clear_approach(floor, steps, doors.front(), map);
    if (!encounter.field.boon.empty())
        map.events.push_back(boon_event(game.fixture(encounter.field.boon), map.hero_pos));
    if (cut.walked) {
        for (const MapEvent& event : map.events) {
            if (event.type == EventType::chest && event.requires_status.empty() && !event.set_status.empty())
                done.push_back(event.set_status.front());
        }
        add_walk({doors.begin() + 1, doors.end()}, name, done, map);
        if (!wired.rooms[room.node].main) add_walk({doors.front()}, name, done, map);
    }
    map.events.push_back(exit_event("on_clear", done, fmt::format("{}ms", 1000 * cut.pause)));
    add_giving_up(name, map);
    map.events.push_back({.activate = "on_load", .other = {{"restore", is_entrance ? "all" : "hp,status"}}});
    return cut;
}

}  // namespace

std::vector<ArenaRoom> cut_into_rooms(const Game& game, const BuiltFloor& built, const WiredFloor& wired) {
    const Floor& floor = built.layout.floors.front();
    const Grid<int> steps = steps_from_arrival(floor);
    std::vector<ArenaRoom> rooms;
    // So that the floor can be played again, its entrance unsets all that its rooms have set.
    MapEvent reset = {.activate = "on_load"};
    for (int node = 0; node < std::ssize(wired.encounters); ++node) {
        if (node > 0 && wired.segment.nodes[node].difficulty == 0) continue;
        rooms.push_back(
            cut_room(game, floor, wired, *std::ranges::find(floor.rooms, node, &FloorRoom::node), steps));
        std::ranges::copy(wired.stitched.defeats[node], std::back_inserter(reset.unset_status));
        for (const MapEvent& event : rooms.back().map.events)
            std::ranges::copy(event.set_status, std::back_inserter(reset.unset_status));
    }
    rooms.front().map.events.push_back(std::move(reset));
    return rooms;
}

std::string arena_path(std::size_t number) {
    return fmt::format("maps/arena_{}.txt", number);
}

MapFile last_map() {
    MapFile map = blank_map(1, 1, walkable);
    map.events.push_back({.activate = "on_load", .set_status = {finished_status}});
    return map;
}

MapFile in_sequence(const ArenaRoom& room, std::size_t number) {
    MapFile map = room.map;
    map.path = arena_path(number);
    for (MapEvent& event : map.events) {
        if (event.type == EventType::tally) event.teleport = Teleport{arena_path(number + 1)};
    }
    return map;
}

}  // namespace crescendo
