// The way on when a room's foes cannot be beaten, whatever the reason: one may be inside a wall, or never
// die. FLARE cannot tell why, so the room counts the time that a living hero spends in it with no foe
// falling.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// The room gives way at the sixteenth tick: after three minutes, or five if it has a boss.
constexpr int clock_bits = 4;
constexpr const char* tick_delay = "4s";  ///< So that loading the map again and again is no short cut.
constexpr const char* tick_pause = "8s";
constexpr const char* boss_tick_pause = "16s";

MapEvent clock_event(const Stitching& stitching, const FloorRoom& room) {
    const Point centre = room.area.centre();
    const bool has_boss = stitching.segment.nodes[room.node].terminal->boss;
    return {.type = EventType::stalemate,
            .location = room.area,
            .requires_not_status = {stitching.status("cleared", room.node)},
            .other = {{"power", std::to_string(stitching.game.moves.power(holding_power))},
                      {"power_path", fmt::format("{},{},hero", centre.x, centre.y)},
                      {"delay", tick_delay},
                      {"cooldown", has_boss ? boss_tick_pause : tick_pause}}};
}

/// Only the foes that the hero has had the chance to fight count as beaten. A wave still comes after them,
/// and a warded elite must still be fought.
std::vector<MapEvent> giving_way(const Stitching& stitching, int node, const MapEvent& tick) {
    std::map<std::pair<Arrival, bool>, MapEvent> groups;
    const std::vector<Foe>& foes = stitching.population.rooms[node].foes;
    for (int i = 0; i < std::ssize(foes); ++i) {
        const Foe& foe = foes[i];
        if (foe.arrival == Arrival::reserve) continue;
        const auto [entry, is_new] = groups.try_emplace({foe.arrival, foe.warded}, tick);
        MapEvent& event = entry->second;
        if (is_new && foe.arrival != Arrival::first)
            event.requires_status.push_back(stitching.come_status(node, foe.arrival));
        if (is_new && foe.warded) event.requires_status.push_back(stitching.ward_status(node));
        event.set_status.push_back(stitching.defeat(node, i));
        event.set_status.push_back(stitching.noted_status(node, i));
    }
    std::vector<MapEvent> events;
    for (auto& [group, event] : groups) events.push_back(std::move(event));
    return events;
}

}  // namespace

std::vector<std::string> Stitching::stalemate_bits(int node) const {
    const std::vector<Foe>& foes = population.rooms[node].foes;
    const auto waits = [](const Foe& foe) { return foe.warded || foe.arrival == Arrival::wave; };
    if (foes.empty() || (!is_sealing(node) && std::ranges::none_of(foes, waits))) return {};
    std::vector<std::string> bits;
    for (int bit = 0; bit < clock_bits; ++bit) bits.push_back(status(fmt::format("held{}_", node), bit));
    return bits;
}

void add_stalemate(Stitching& stitching, const FloorRoom& room, MapFile& map) {
    const std::vector<std::string> bits = stitching.stalemate_bits(room.node);
    if (bits.empty()) return;
    const MapEvent tick{.type = EventType::tally, .location = room.area, .requires_status = {holding_status}};
    std::vector<MapEvent> in_order = {clock_event(stitching, room)};
    // A tick sets the lowest bit that is unset, and is spent. If there is none, the time is up.
    MapEvent spending = tick;
    spending.unset_status = {holding_status};
    for (const std::string& bit : bits) {
        MapEvent& counting = in_order.emplace_back(spending);
        counting.requires_not_status = counting.set_status = {bit};
        spending.unset_status.push_back(bit);
    }
    in_order.back().other = {stitching.message("stalemate_near")};
    std::ranges::move(giving_way(stitching, room.node, tick), std::back_inserter(in_order));
    spending.other = {stitching.message("stalemate")};
    spending.signal = Signal{SignalKind::stalemate, room.node};
    in_order.push_back(std::move(spending));
    // FLARE runs a map's events from the last to the first.
    map.events.insert(map.events.end(), in_order.rbegin(), in_order.rend());
}

}  // namespace crescendo
