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
    MapEvent clock{.type = EventType::stalemate,
                   .location = room.area,
                   .requires_not_status = {stitching.cleared_status(room.node)},
                   .other = stitching.casting_at_hero(holding_power, room.area.centre())};
    clock.other.push_back({"delay", tick_delay});
    clock.other.push_back({"cooldown", stitching.terminal(room.node).boss ? boss_tick_pause : tick_pause});
    return clock;
}

/// Only the foes that the hero has had the chance to fight count as beaten. A wave still comes after them,
/// and a warded elite must still be fought.
std::vector<MapEvent> giving_way(const Stitching& stitching, int node, const MapEvent& tick) {
    std::map<std::pair<Arrival, std::string>, MapEvent> groups;
    const std::vector<Foe>& foes = stitching.foes(node);
    for (int i = 0; i < std::ssize(foes); ++i) {
        const Foe& foe = foes[i];
        if (foe.arrival == Arrival::reserve) continue;
        const std::string exposed = exposed_status(stitching, node, foe);
        const auto [entry, is_new] = groups.try_emplace({foe.arrival, exposed}, tick);
        MapEvent& event = entry->second;
        if (is_new && foe.arrival != Arrival::first)
            event.requires_status.push_back(stitching.come_status(node, foe.arrival));
        if (is_new && !exposed.empty()) event.requires_status.push_back(exposed);
        event.set_status.push_back(stitching.defeat(node, i));
        event.set_status.push_back(stitching.noted_status(node, i));
    }
    std::vector<MapEvent> events;
    for (auto& [group, event] : groups) events.push_back(std::move(event));
    return events;
}

}  // namespace

std::vector<std::string> Stitching::stalemate_bits(int node) const {
    const auto waits = [&](const Foe& foe) {
        return foe.arrival == Arrival::wave || !exposed_status(*this, node, foe).empty();
    };
    if (foes(node).empty() || (!is_sealing(node) && std::ranges::none_of(foes(node), waits))) return {};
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
