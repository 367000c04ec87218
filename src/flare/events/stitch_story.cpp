// A designer's text, people and loot on a map.

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "base/text.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// With free ground on all eight sides, so that whoever stands there blocks no way.
bool is_in_the_open(const Floor& floor, const MapFile& map, Point at) {
    const Rect around = Rect{at.x, at.y, 1, 1}.grown(1);
    bool open = std::ranges::none_of(floor.fixtures, [&](const Fixture& fixture) {
        return fixture.area.overlaps(around) || fixture.approach.contains(at);
    });
    for_each_cell(around, [&](Point p) { open = open && map.collision.at_or(p, wall) == walkable; });
    return open;
}

/// Where something can stand in a room and be in nobody's way.
std::vector<Point> open_spots(const Stitching& stitching, const Floor& floor, const FloorRoom& room,
                              const MapFile& map) {
    const std::vector<Foe>& foes = stitching.population.rooms[room.node].foes;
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
    const std::vector<Point> spots = open_spots(stitching, floor, room, map);
    if (spots.empty()) {
        stitching.result.warnings.push_back(
            fmt::format("a \"{}\" room has no open ground for {}, who is left out",
                        stitching.segment.nodes[room.node].terminal->symbol, npc.name));
        return;
    }
    // Toward the far corner, where they face the player and are out of the way.
    const Point best = std::ranges::min(spots, {}, [&](Point p) {
        const Point off = p - room.area.centre() + Point{2, 2};
        return std::abs(off.x) + std::abs(off.y);
    });
    map.npcs.push_back({npc_path(npc), best});
    if (npc.says.empty())
        map.events.push_back(
            {.type = EventType::shop, .activate = "on_load", .location = {best.x, best.y, 1, 1}});
}

}  // namespace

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
    const auto found = story.rooms.find(segment.nodes[node].terminal->full_name());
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
        const Point off = p - stairs->approach.centre();
        return std::abs(std::abs(off.x) + std::abs(off.y) - from_the_stairs);
    });
    const Rect cell = {at.x, at.y, 1, 1};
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

}  // namespace crescendo
