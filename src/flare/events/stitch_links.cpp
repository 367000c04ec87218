// The events that make gates, pads and doorways work, and keep their state across deaths and reloads.

#include <fmt/format.h>

#include <algorithm>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/paint/paint.hpp"

namespace crescendo {
namespace {

class LinkWirer {
public:
    LinkWirer(Stitching& stitching, const Floor& floor, int index, Painting& painting)
        : stitching_(stitching),
          floor_(floor),
          fixture_(floor.fixtures[index]),
          link_(stitching.segment.links[fixture_.link]),
          used_(painting.used[index]),
          unused_(painting.unused[index]),
          events_(painting.map.events) {}

    void wire() {
        if (fixture_.kind != FixtureKind::gate) return add_passage();
        if (link_.kind == LinkKind::one_way) return add_one_way();
        if (link_.secret) return add_secret_door();
        add_door();
    }

private:
    TokenKind kind_of(int token) const { return stitching_.segment.tokens[token].kind; }

    KeyLine lock_hint(const Lock& lock) const {
        if (lock.barred) return stitching_.message("barred");
        const Game& game = stitching_.game;
        std::optional<Message> needs;
        std::vector<std::pair<int, TokenKind>> said;
        for (const int token : lock.needs) {
            const int item = stitching_.items[token];
            if (std::ranges::count(said, std::pair(item, kind_of(token))) > 0) continue;
            said.emplace_back(item, kind_of(token));
            const Message need =
                item != 0 ? game.say("needs_item", {stitching_.item_names.at(item)})
                          : game.say(kind_of(token) == TokenKind::lever ? "needs_lever" : "needs_kills");
            needs = needs ? game.say("needs_both", {*needs, need}) : need;
        }
        return stitching_.message("locked", {*needs});
    }

    /// For the check's messages. With no hotspot, the player never sees it.
    std::string door_name() const {
        return fmt::format("Door between rooms {} and {}", stitching_.room_name(link_.from),
                           stitching_.room_name(link_.to));
    }

    void add_door() {
        const std::string open = stitching_.status("door", fixture_.link);
        for (const bool forward : {true, false}) {
            const Lock& lock = forward ? link_.forward : link_.back;
            const Rect before =
                fixture_.area.moved(step(forward ? fixture_.facing : opposite(fixture_.facing)));
            // Events run from the last to the first, so a door that opens silences its hint.
            if (lock.barred || !lock.needs.empty()) {
                events_.push_back(hint_event(before, lock_hint(lock), open));
                events_.back().set_status = {locked_status};
            }
            if (lock.barred) continue;
            MapEvent door{.type = EventType::door, .location = before, .tooltip = door_name()};
            for (const int token : lock.needs) {
                const int item = stitching_.items[token];
                if (item == 0) door.requires_status.push_back(stitching_.token_status(token));
                if (item != 0) door.requires_item.push_back(item);
                if (kind_of(token) == TokenKind::key) door.remove_item.push_back(item);
            }
            happen_once(door, open, used_);
            door.unset_status = {locked_status};
            door.other = {stitching_.sound("door")};
            door.signal = Signal{SignalKind::unlock, forward ? link_.from : link_.to};
            events_.push_back(std::move(door));
        }
        events_.push_back(memory_event(open, used_));
    }

    /// It gives way to a hero who walks up against it, from either side.
    void add_secret_door() {
        const std::string open = stitching_.status("door", fixture_.link);
        const Rect wall = secret_wall(fixture_);
        const Rect before = space::beside(wall, fixture_.facing);
        events_.push_back(hint_event(before.grown(2), stitching_.message("secret_tell"), open));
        for (const Rect& side : {before, space::beside(wall, opposite(fixture_.facing))}) {
            MapEvent door{.type = EventType::secret,
                          .location = side,
                          .tooltip = door_name(),
                          .other = {stitching_.message("secret_found"), stitching_.sound("gate")}};
            happen_once(door, open, used_);
            door.signal = Signal{SignalKind::unlock, link_.from};
            events_.push_back(std::move(door));
        }
        events_.push_back(memory_event(open, used_));
    }

    /// The gate opens for a hero in front of it, and shuts when they are clear of it on the far side.
    void add_one_way() {
        const std::string open = stitching_.status("door", fixture_.link);
        const Point back = step(opposite(fixture_.facing));
        MapEvent opening{.type = EventType::one_way,
                         .location = fixture_.area.moved(step(fixture_.facing)),
                         .tooltip = door_name(),
                         .other = {stitching_.sound("gate")}};
        happen_once(opening, open, used_);
        const MapEvent shut{.type = EventType::shut,
                            .location = fixture_.area.moved(back * 2),
                            .requires_status = {open},
                            .unset_status = {open},
                            .mapmod = unused_,
                            .other = {stitching_.message("way_closes"), stitching_.sound("gate")}};
        events_.insert(events_.end(),
                       {hint_event(fixture_.area.moved(back), lock_hint({.barred = true}), open),
                        opening,
                        shut,
                        {.type = EventType::memory, .activate = "on_load", .unset_status = {open}}});
    }

    /// The front of the other pad or doorway of the link.
    std::optional<Teleport> twin() const {
        for (int index = 0; const Floor& floor : stitching_.layout.floors) {
            for (const Fixture& other : floor.fixtures) {
                if (other.kind != fixture_.kind || other.link != fixture_.link || &other == &fixture_)
                    continue;
                return Teleport{&floor == &floor_ ? "" : map_path(stitching_.wiring, index),
                                other.approach.centre()};
            }
            ++index;
        }
        return std::nullopt;
    }

    void add_passage() {
        const bool pad = fixture_.kind == FixtureKind::pad;
        const std::vector<WayOn>& ways = stitching_.wiring.ways;
        MapEvent passage{.type = pad ? EventType::portal : EventType::doorway,
                         .location = fixture_.area,
                         .teleport = twin(),
                         .other = {stitching_.sound(pad ? "pad" : "door", true)}};
        if (!pad && !ways.empty()) {
            passage.type = EventType::stairs;
            passage.teleport = Teleport{ways.at(fixture_.link).map};
        }
        if (passage.teleport) events_.push_back(std::move(passage));
    }

    Stitching& stitching_;
    const Floor& floor_;
    const Fixture& fixture_;
    const Link& link_;
    const std::vector<TileEdit>& used_;
    const std::vector<TileEdit>& unused_;
    std::vector<MapEvent>& events_;
};

}  // namespace

void wire_link(Stitching& stitching, const Floor& floor, int index, Painting& painting) {
    LinkWirer(stitching, floor, index, painting).wire();
}

void add_door_signs(Stitching& stitching, const Floor& floor, const FloorRoom& room, MapFile& map) {
    const std::optional<Message>& sign = stitching.population.rooms[room.node].sign;
    if (!sign) return;
    constexpr int read_from = 4;  // Cells before the room, whose foes wake only once the hero is in it.
    for (const Side side : all_sides) {
        for (const Rect& opening : openings(floor, room.area, side)) {
            map.events.push_back(
                once_a_load({.type = EventType::sign,
                             .location = space::joined(opening, opening.moved(step(side) * (read_from - 1))),
                             .requires_not_status = stitching.defeats(room.node, Arrival::first),
                             .other = {{"msg", stitching.text(*sign)}}}));
        }
    }
}

void add_way_signs(Stitching& stitching, const Floor& floor, MapFile& map) {
    constexpr int read_from = 3;  // Cells.
    for (const Fixture& fixture : floor.fixtures) {
        if (fixture.kind != FixtureKind::doorway) continue;
        const WayOn& way = stitching.wiring.ways.at(fixture.link);
        const KeyLine name = stitching.message("this_way", {way.name});
        map.events.push_back({.type = EventType::sign,
                              .location = fixture.area.grown(read_from),
                              .hotspot = fixture.area.grown(1),
                              .tooltip = name.value,
                              .other = {name, {"cooldown", "3s"}}});
        if (!way.text.empty()) add_lines({way.text}, map.events.back());
    }
}

}  // namespace crescendo
