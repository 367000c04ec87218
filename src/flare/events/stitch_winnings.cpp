// The runes that offer boons, and the events that give prizes.

#include <fmt/format.h>

#include <algorithm>

#include "flare/check/map_regions.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// In cells. Enter uses the nearest thing, so a rune must be clearly nearer than any other.
constexpr int runes_apart = 3;

/// Cells that a hero sees on arrival and can walk to, as far apart as the room allows.
std::vector<Point> rune_cells(const Floor& floor, const FloorRoom& room, const MapFile& map,
                              std::size_t count) {
    const Regions regions(map.collision, {});
    std::vector<Point> free;
    for_each_cell(room.area, [&](Point p) {
        if (regions.at(p) == regions.at(map.hero_pos) && p != map.hero_pos) free.push_back(p);
    });
    std::vector<Point> taken = {map.hero_pos};
    for (const MapNpc& npc : map.npcs) taken.push_back(npc.at);
    for (const Fixture& fixture : floor.fixtures) {
        if (fixture.node == room.node) for_each_cell(fixture.area, [&](Point p) { taken.push_back(p); });
    }
    std::vector<Point> cells;
    while (cells.size() < count && !free.empty()) {
        const auto drawback = [&](Point p) {
            int nearest = runes_apart;
            for (const Point other : taken) nearest = std::min(nearest, cells_apart(p, other));
            // Walls hide what lies at their foot.
            const bool by_wall = !space::all_cells(cell_at(p).grown(1),
                                                   [&](Point q) { return regions.at(q) != Regions::none; });
            return std::tuple(-nearest, by_wall, space::steps_between(p, map.hero_pos));
        };
        const auto best = std::ranges::min_element(free, {}, drawback);
        taken.push_back(cells.emplace_back(*best));
        free.erase(best);
    }
    return cells;
}

void add_offers(Stitching& stitching, const Floor& floor, const FloorRoom& room, MapFile& map) {
    const std::vector<BoonOffer>& offers = stitching.population.winnings.offers;
    const std::string chosen = stitching.status("boon", 0);
    MapEvent listing{.type = EventType::sign,
                     .location = room.area,
                     .requires_not_status = {chosen},
                     .other = {stitching.message("boons_on_offer")}};
    for (int index = 0; const Point at : rune_cells(floor, room, map, offers.size())) {
        const BoonOffer& offer = offers[index];
        for (const int power : {rune_power, portal_power}) {
            map.events.push_back(glow_event(at, stitching.game.moves.power(power)));
            map.events.back().requires_not_status = {chosen};
        }
        map.events.push_back(
            {.type = EventType::offer,
             .activate = "on_interact",
             .location = cell_at(at),
             .hotspot = cell_at(at),
             .reachable_from = cell_at(at).grown(2),
             .tooltip = stitching.text(offer.label),
             .requires_not_status = {chosen},
             .set_status = {boon_status(offer.name), chosen},
             .other = {stitching.message("boon_taken", {offer.label}), stitching.sound("checkpoint")},
             .signal = Signal{SignalKind::boon, index++}});
        listing.other.push_back({"msg", map.events.back().tooltip});
    }
    // After the floor's own greeting, so that it is the last thing in the hero's log.
    listing.other.push_back({"delay", "500ms"});
    map.events.push_back(once_a_load(std::move(listing)));
}

/// The events that may each win the prize, without what they do.
std::vector<MapEvent> ways_to_win(const Stitching& stitching, const Floor& floor, const FloorRoom& room,
                                  const Prize& prize) {
    const std::vector<std::string> defeats = stitching.defeats(room.node);
    if (defeats.empty()) return {{.location = room.area}};
    std::vector<MapEvent> events = {{.activate = "static", .requires_status = defeats}};
    for (const Fixture& fixture : floor.fixtures) {
        if (prize.by_stairs && fixture.kind == FixtureKind::stairs_down && !stitching.is_sealing(room.node))
            events.push_back({.location = fixture.area.grown(2)});
    }
    return events;
}

void add_prize(Stitching& stitching, const Floor& floor, const FloorRoom& room, int number, MapFile& map) {
    const Prize& prize = stitching.population.winnings.prizes[number];
    const std::string won = stitching.status("won", number);
    for (int index = 0; const Gift& gift : prize.gifts) {
        MapEvent giving{.type = EventType::prize, .activate = "static", .requires_status = {won}};
        happen_once(giving, stitching.status(fmt::format("gift{}_", number), index++), {});
        giving.other = {{"requires_class", gift.hero_class}};
        if (gift.item == 0) {
            giving.other.push_back({"reward_currency", std::to_string(gift.gold)});
        } else {
            // Unlike reward_item, this draws the figures of a random item.
            giving.other.push_back({"reward_loot", fmt::format("{},fixed,1,1", gift.item)});
            giving.signal = Signal{SignalKind::prize, static_cast<int>(stitching.result.gifts.size())};
            stitching.result.gifts.push_back({room.node, gift.name});
        }
        map.events.push_back(once_a_load(std::move(giving)));
    }
    for (MapEvent winning : ways_to_win(stitching, floor, room, prize)) {
        winning.type = EventType::prize;
        if (!prize.needs.empty()) winning.requires_status.push_back(prize.needs);
        happen_once(winning, won, {});
        winning.other = {{"msg", stitching.text(prize.announcement)}};
        map.events.push_back(once_a_load(std::move(winning)));
    }
}

}  // namespace

std::vector<std::string> Stitching::boon_statuses() const {
    std::vector<std::string> statuses;
    for (const std::string& boon : population.winnings.all_boons) statuses.push_back(boon_status(boon));
    return statuses;
}

void add_winnings(Stitching& stitching, const Floor& floor, MapFile& map) {
    const Winnings& winnings = stitching.population.winnings;
    if (!winnings.all_boons.empty()) {
        map.events.insert(
            map.events.end(),
            {{.type = EventType::memory, .activate = "on_load", .set_status = {boons_status}},
             {.type = EventType::memory, .activate = "on_mapexit", .unset_status = {boons_status}}});
    }
    for (const FloorRoom& room : floor.rooms) {
        if (room.node == 0 && !winnings.offers.empty()) add_offers(stitching, floor, room, map);
        for (int number = 0; number < std::ssize(winnings.prizes); ++number) {
            if (winnings.prizes[number].node == room.node) add_prize(stitching, floor, room, number, map);
        }
    }
}

}  // namespace crescendo
