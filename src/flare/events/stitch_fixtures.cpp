// The events that make a floor's fixtures work, and keep their state across deaths and reloads.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

constexpr int health_potion = 2;
constexpr int mana_potion = 3;
constexpr int last_loot_level = 16;

class FixtureWirer {
public:
    FixtureWirer(const Stitching& stitching, const Floor& floor, Painting& painting)
        : stitching_(stitching), floor_(floor), painting_(painting), events_(painting.map.events) {}

    void wire(int index) {
        const Fixture& fixture = floor_.fixtures[index];
        switch (fixture.kind) {
            case FixtureKind::chest:
            case FixtureKind::supplies:
            case FixtureKind::token_chest:
            case FixtureKind::lever:
                return add_container(fixture, index);
            case FixtureKind::gate:
                return link_of(fixture).kind == LinkKind::one_way ? add_one_way(fixture, index)
                                                                  : add_door(fixture, index);
            case FixtureKind::pad:
            case FixtureKind::doorway:
                return add_passage(fixture);
            case FixtureKind::trap:
                return add_trap(fixture);
            case FixtureKind::stairs_up:
            case FixtureKind::stairs_down:
                return;
        }
    }

private:
    const Link& link_of(const Fixture& fixture) const { return stitching_.segment.links[fixture.link]; }
    TokenKind kind_of(int token) const { return stitching_.segment.tokens[token].kind; }

    /// Makes the event happen once, and shows its fixture as used on every later load of the map.
    void happen_once(MapEvent& event, const std::string& status, int index) const {
        event.requires_not_status = {status};
        event.set_status.insert(event.set_status.begin(), status);
        event.mapmod = painting_.used[index];
    }

    void keep_used(const std::string& status, int index) {
        events_.push_back({.type = "memory",
                           .activate = "on_load",
                           .requires_status = {status},
                           .mapmod = painting_.used[index]});
    }

    void fill(MapEvent& event, const Fixture& fixture) const {
        const Terminal& terminal = *stitching_.segment.nodes[fixture.node].terminal;
        if (fixture.kind == FixtureKind::lever) {
            event.type = "lever";
            event.tooltip = "Lever";
            event.set_status = {stitching_.token_status(fixture.token)};
            event.other = {{"msg", "Somewhere a barrier weakens."},
                           {"soundfx", "soundfx/environment/stone_open.ogg"}};
            return;
        }
        event.other = {{"soundfx", "soundfx/wood_open.ogg"}};
        if (fixture.kind == FixtureKind::token_chest) {
            event.tooltip = "Ornate chest";
            event.reward_item = {stitching_.items[fixture.token]};
        } else if (fixture.kind == FixtureKind::supplies) {
            event.tooltip = "Supplies";
            event.reward_item = {health_potion};
            if (terminal.role == Role::task) return;
            event.reward_item = {health_potion, health_potion, health_potion,
                                 health_potion, mana_potion,   mana_potion};
        } else {
            event.tooltip = "Chest";
            const int level = std::min(stitching_.population.hero_level + 1, last_loot_level);
            event.other.push_back({"loot", fmt::format("loot/level_{}.txt", level)});
            event.other.push_back({"loot_count", terminal.boss ? "5,7" : "3,5"});
        }
    }

    void add_container(const Fixture& fixture, int index) {
        MapEvent event{.type = "chest", .location = fixture.area, .hotspot = fixture.area};
        // Without this, the Enter key would reach it through a wall.
        event.reachable_from = std::ranges::find(floor_.rooms, fixture.node, &FloorRoom::node)->area.grown(1);
        fill(event, fixture);
        const std::string status = stitching_.status(fmt::format("used{}_", fixture.node), index);
        happen_once(event, status, index);
        stitching_.signal(event, fixture.kind == FixtureKind::lever ? "unlock" : "loot", fixture.node);
        events_.push_back(std::move(event));
        keep_used(status, index);
    }

    std::string lock_hint(const Lock& lock) const {
        if (lock.barred) return "It opens only from the other side.";
        std::vector<std::string> needs;
        for (const int token : lock.needs) {
            const int item = stitching_.items[token];
            std::string need = item != 0                            ? "the " + item_names().at(item)
                               : kind_of(token) == TokenKind::lever ? "a lever pulled"
                                                                    : "its guardians dead";
            if (std::ranges::count(needs, need) == 0) needs.push_back(std::move(need));
        }
        return fmt::format("The way is shut. It needs {}.", fmt::join(needs, " and "));
    }

    std::string door_name(const Link& link) const {
        const auto room = [&](int index) {
            const Node& node = stitching_.segment.nodes[index];
            return node.name.empty() ? std::to_string(index) : node.name;
        };
        return fmt::format("Door between rooms {} and {}", room(link.from), room(link.to));
    }

    void add_door(const Fixture& gate, int index) {
        const Link& link = link_of(gate);
        const std::string open = stitching_.status("door", gate.link);
        for (const bool forward : {true, false}) {
            const Lock& lock = forward ? link.forward : link.back;
            const Rect before = gate.area.moved(step(forward ? gate.facing : opposite(gate.facing)));
            // Events run from the last to the first, so a door that opens silences its hint.
            if (lock.barred || !lock.needs.empty()) {
                events_.push_back(hint_event(before, lock_hint(lock), open));
                events_.back().set_status = {locked_status};
            }
            if (lock.barred) continue;
            MapEvent door{.type = "door", .location = before, .tooltip = door_name(link)};
            for (const int token : lock.needs) {
                const int item = stitching_.items[token];
                if (item == 0) door.requires_status.push_back(stitching_.token_status(token));
                if (item != 0) door.requires_item.push_back(item);
                if (kind_of(token) == TokenKind::key) door.remove_item.push_back(item);
            }
            happen_once(door, open, index);
            door.unset_status = {locked_status};
            door.other = {{"soundfx", "soundfx/door_open.ogg"}};
            stitching_.signal(door, "unlock", forward ? link.from : link.to);
            events_.push_back(std::move(door));
        }
        keep_used(open, index);
    }

    /// The gate opens for a hero in front of it, and shuts when they are clear of it on the far side.
    void add_one_way(const Fixture& gate, int index) {
        const std::string open = stitching_.status("door", gate.link);
        const Point back = step(opposite(gate.facing));
        MapEvent opening{.type = "one_way", .location = gate.area.moved(step(gate.facing))};
        opening.tooltip = door_name(link_of(gate));
        happen_once(opening, open, index);
        opening.other = {{"soundfx", "soundfx/environment/stone_open.ogg"}};
        MapEvent shut{.type = "shut", .location = gate.area.moved(back * 2), .requires_status = {open}};
        shut.unset_status = {open};
        shut.mapmod = painting_.unused[index];
        shut.other = {{"msg", "The way closes behind you."},
                      {"soundfx", "soundfx/environment/stone_open.ogg"}};
        events_.insert(events_.end(), {hint_event(gate.area.moved(back), lock_hint({.barred = true}), open),
                                       opening,
                                       shut,
                                       {.type = "memory", .activate = "on_load", .unset_status = {open}}});
    }

    /// A pad or a doorway leads to the front of its twin.
    void add_passage(const Fixture& fixture) {
        const bool pad = fixture.kind == FixtureKind::pad;
        for (int index = 0; const Floor& floor : stitching_.layout.floors) {
            const std::string map = &floor == &floor_ ? "" : map_path(stitching_.wiring, index);
            ++index;
            for (const Fixture& twin : floor.fixtures) {
                if (twin.kind != fixture.kind || twin.link != fixture.link || &twin == &fixture) continue;
                events_.push_back({.type = pad ? "portal" : "doorway",
                                   .location = fixture.area,
                                   .teleport = Teleport{map, twin.approach.centre()},
                                   .other = {{"soundfx", pad ? "soundfx/environment/teleporter.ogg,0,0"
                                                             : "soundfx/door_open.ogg,0,0"}}});
                return;
            }
        }
    }

    void add_trap(const Fixture& trap) {
        const long damage = stitching_.population.rooms[trap.node].trap_damage;
        events_.push_back({.type = "trap",
                           .location = trap.area,
                           .other = {{"power", std::to_string(spike_power)},
                                     {"power_damage", fmt::format("{0},{0}", damage)},
                                     {"cooldown", "1s"}}});
    }

    const Stitching& stitching_;
    const Floor& floor_;
    const Painting& painting_;
    std::vector<MapEvent>& events_;
};

}  // namespace

void wire_fixtures(const Stitching& stitching, const Floor& floor, Painting& painting) {
    FixtureWirer wirer(stitching, floor, painting);
    for (int index = 0; index < std::ssize(floor.fixtures); ++index) wirer.wire(index);
}

}  // namespace crescendo
