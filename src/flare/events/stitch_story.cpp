// What a designer put in a room: text, people, items, and FLARE's own objects that were drawn there.

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "base/text.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"
#include "flare/paint/kept_floor.hpp"

namespace crescendo {
namespace {

/// With free ground on all eight sides, so that whoever stands there blocks no way.
bool is_in_the_open(const Floor& floor, const MapFile& map, Point at) {
    const Rect around = cell_at(at).grown(1);
    bool open = std::ranges::none_of(floor.fixtures, [&](const Fixture& fixture) {
        return fixture.area.overlaps(around) || fixture.approach.contains(at);
    });
    for_each_cell(around, [&](Point p) { open = open && map.collision.at_or(p, wall) == walkable; });
    return open;
}

/// Where something can stand in a room and be in nobody's way.
std::vector<Point> open_spots(const Stitching& stitching, const Floor& floor, const FloorRoom& room,
                              const MapFile& map) {
    const std::vector<Foe>& foes = stitching.foes(room.node);
    std::vector<Point> spots;
    for_each_cell(room.area, [&](Point p) {
        if (std::ranges::count(foes, p, &Foe::at) == 0 && std::ranges::count(map.npcs, p, &MapNpc::at) == 0 &&
            is_in_the_open(floor, map, p))
            spots.push_back(p);
    });
    return spots;
}

void place_npc(Stitching& stitching, const Floor& floor, const FloorRoom& room, const Npc& npc,
               MapFile& map) {
    std::vector<Point> spots = open_spots(stitching, floor, room, map);
    if (const auto kept = stitching.kept != nullptr ? stitching.kept->rooms[room.node].person : std::nullopt)
        spots = {*kept};
    if (spots.empty()) {
        stitching.result.warnings.push_back(
            fmt::format("a \"{}\" room has no open ground for {}, who is left out",
                        stitching.terminal(room.node).symbol, npc.name));
        return;
    }
    // Toward the far corner, where they face the player and are out of the way.
    const Point wanted = room.area.centre() - Point{2, 2};
    const Point best = std::ranges::min(spots, {}, [&](Point p) { return space::steps_between(p, wanted); });
    map.npcs.push_back({npc_path(npc), best});
    stitching.result.people[npc_path(npc)] = npc_text(npc);
    if (npc.says.empty())
        map.events.push_back({.type = EventType::shop, .activate = "on_load", .location = cell_at(best)});
}

void add_object(const FlareObject& object, bool own_art, MapFile& map) {
    if (object.kind == FlareObject::Kind::event) {
        MapEvent& event = map.events.emplace_back(object.event());
        // Another tileset has other pictures under those ids.
        std::erase_if(event.mapmod, [&](const TileEdit& edit) {
            return !own_art && edit.layer != Layer::collision &&
                   (edit.layer != Layer::object || edit.tile != 0);
        });
        return;
    }
    const bool is_npc = object.kind == FlareObject::Kind::npc;
    std::vector<KeyLine> other = object.keys;
    const std::string main_key = is_npc ? "filename" : "category";
    const std::string value = KeySection{.lines = other}.get(main_key);
    std::erase_if(other, [&](const KeyLine& line) { return line.key == main_key; });
    if (is_npc) {
        map.npcs.push_back({value, object.area.corner(), std::move(other)});
    } else {
        map.enemies.push_back({.category = value, .location = object.area, .other = std::move(other)});
    }
}

}  // namespace

std::vector<const Npc*> people_of(const Story& story) {
    std::vector<const Npc*> people;
    for (const auto& [symbol, room] : story.rooms) {
        if (room.npc) people.push_back(&*room.npc);
    }
    for (const FloorStory& floor : story.floors) {
        if (floor.host) people.push_back(&*floor.host);
    }
    return people;
}

std::string npc_text(const Npc& npc) {
    std::string text = fmt::format("name={}\n", npc.name);
    if (!npc.look.empty()) text += fmt::format("animations={}\n", npc.look);
    if (!npc.fights_as.empty())
        text = fmt::format("[stats]\nINCLUDE {}\n{}\n[npc]\nname={}\n", npc.fights_as, text, npc.name);
    text += "talker=true\n";
    if (!npc.portrait.empty()) text += fmt::format("portrait={}\n", npc.portrait);
    if (!npc.stock.empty() || !npc.stock_table.empty()) text += "vendor=true\n";
    if (!npc.stock.empty()) text += fmt::format("constant_stock={}\n", items_value(npc.stock));
    if (!npc.stock_table.empty())
        text += fmt::format("random_stock={}\nrandom_stock_count=8,10\n", npc.stock_table);
    if (!npc.says.empty()) text += "\n[dialog]\ntopic=Talk\n";
    for (const std::string& line : npc.says) text += fmt::format("him={}\n", line);
    if (!npc.fights_as.empty()) text += "take_a_party=true\n";
    return text;
}

std::string npc_path(const Npc& npc) {
    return fmt::format("npcs/crescendo_{:016x}.txt", Seed().stream(npc_text(npc)).value());
}

std::string book_text(const Book& book, const std::string& form) {
    return filled_in(filled_in(form, "{title}", book.title), "{text}", book.text);
}

std::string book_path(const Book& book) {
    return fmt::format("books/crescendo_{:016x}.txt", Seed().stream(book.title).stream(book.text).value());
}

const RoomStory* Stitching::story_of(int node) const {
    const auto found = story.rooms.find(std::to_string(node));
    return found == story.rooms.end() ? nullptr : &found->second;
}

std::vector<KeyLine> Stitching::story_loot(int node) const {
    const RoomStory* own = story_of(node);
    if (own == nullptr || own->loot.empty()) return {};
    return {{"loot", own->loot}};
}

void add_lines(const std::vector<std::string>& lines, MapEvent& event) {
    for (const std::string& line : lines) event.other.push_back({"msg", line});
}

void add_guide(Stitching& stitching, const Floor& floor, const FloorRoom& room, MapFile& map) {
    const auto stairs = std::ranges::find(floor.fixtures, FixtureKind::stairs_down, &Fixture::kind);
    if (stitching.wiring.guide.empty() || stairs == floor.fixtures.end()) return;
    std::vector<Point> spots = open_spots(stitching, floor, room, map);
    if (spots.empty()) spots = {room.area.centre()};
    const Point at = std::ranges::min(spots, {}, [&](Point p) {
        constexpr int from_the_stairs = 3;
        return std::abs(space::steps_between(p, stairs->approach.centre()) - from_the_stairs);
    });
    const Rect cell = cell_at(at);
    map.events.push_back(glow_event(at, stitching.game.moves.power(rune_power)));
    map.events.push_back({.type = EventType::sign,
                          .activate = "on_interact",
                          .location = cell,
                          .hotspot = cell,
                          .reachable_from = cell.grown(1),
                          .tooltip = stitching.game.messages.at("guide"),
                          .other = {{"npc", stitching.wiring.guide}}});
    map.events.push_back(once_a_load(
        {.type = EventType::sign, .location = cell.grown(3), .other = {stitching.message("guide_hint")}}));
}

void add_room_story(Stitching& stitching, const Floor& floor, const FloorRoom& room, MapFile& map) {
    const RoomStory* own = stitching.story_of(room.node);
    if (own == nullptr) return;
    if (own->npc) place_npc(stitching, floor, room, *own->npc, map);
    if (own->lines.empty()) return;
    MapEvent telling{.type = EventType::story, .location = room.area};
    happen_once(telling, stitching.status("story", room.node), {});
    add_lines(own->lines, telling);
    map.events.push_back(once_a_load(std::move(telling)));
}

// FLARE forgets what lies on the ground when a map loads, so each item is owed to the hero until it has been
// seen in their hands.
void add_rewards(const Stitching& stitching, int node, const std::string& earned, const Rect& spot,
                 MapFile& map) {
    const RoomStory* story = stitching.story_of(node);
    std::vector<int> items = story != nullptr ? story->items : std::vector<int>{};
    if (const std::optional<BossFight>& boss = stitching.population.rooms[node].boss)
        items.insert(items.end(), boss->items.begin(), boss->items.end());
    for (const int item : std::set(items.begin(), items.end())) {
        const std::vector<int> stack(std::ranges::count(items, item), item);
        const std::string dropped = stitching.status(fmt::format("dropped{}_", node), item);
        const std::string taken = stitching.status(fmt::format("taken{}_", node), item);
        const MapEvent owed{.type = EventType::reward,
                            .activate = "static",
                            .requires_status = {earned},
                            .requires_not_status = {taken}};

        MapEvent dropping = owed;
        dropping.hotspot = spot;
        dropping.requires_not_item = {item};
        dropping.set_status = {dropped};
        // FLARE 1.14 would apply this drop's count of items to a chest that is opened on the same frame.
        dropping.other = {{"loot", fmt::format("{0},fixed,{1},{1}", item, stack.size())}, {"delay", "100ms"}};

        MapEvent seen_held = owed;
        seen_held.requires_item = {item};
        seen_held.set_status = {taken};
        MapEvent picked_up = seen_held;
        picked_up.requires_status.push_back(dropped);

        // If the hero has one already, there is no telling when they pick up another. So it is handed over.
        MapEvent handing = seen_held;
        handing.requires_not_status.push_back(dropped);
        handing.reward_item = stack;

        // So it is as they leave the map or die, since they may never come back. It may not fit in their bag.
        MapEvent parting = owed;
        parting.reward_item = stack;
        parting.activate = seen_held.activate = "on_mapexit";
        map.events.insert(map.events.end(), {once_a_load(dropping), picked_up, handing, parting, seen_held});
    }
}

std::int64_t Stitching::drawn_number(int node) const {
    return static_cast<std::int64_t>(Seed().stream(status("drawn", node)).value() >> 33);
}

void add_drawn_objects(const Stitching& stitching, const FloorRoom& room, MapFile& map) {
    const auto drawn = stitching.rooms.find(stitching.terminal(room.node).room);
    if (!room.drawn || drawn == stitching.rooms.end()) return;
    const std::int64_t number = stitching.drawn_number(room.node);
    for (const FlareObject& object : drawn->second.objects) {
        FlareObject placed = object.moved(room.drawn_at);
        for (KeyLine& line : placed.keys) line.value = filled_in(line.value, "{room}", number);
        add_object(placed, drawn->second.tileset == own_tileset(stitching.theme), map);
    }
}

}  // namespace crescendo
