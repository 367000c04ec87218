#include "live/plugin_wiring.hpp"

#include <fmt/format.h>

#include <set>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// The events that only the plugin needs: one for each room entered, and for each kill that has none.
void add_reports(const StitchedFloor& floor, std::vector<MapEvent>& events) {
    std::vector<MapEvent> reports;
    std::set<std::string> reported;
    for (MapEvent& event : events) {
        if (event.type == EventType::kill) reported.insert(event.requires_status.front());
        if (event.type != EventType::room || !event.signal) continue;
        reports.push_back({.type = EventType::enter,
                           .location = event.location,
                           .requires_not_status = {room_status(event.signal->number)},
                           .signal = std::exchange(event.signal, std::nullopt)});
    }
    for (const FoeFile& foe : floor.foes) {
        if (reported.contains(foe.defeat)) continue;
        const std::string told = hash_proof(foe.defeat + "_told");
        reports.push_back(once_a_load({.type = EventType::kill,
                                       .activate = "static",
                                       .requires_status = {foe.defeat},
                                       .requires_not_status = {told},
                                       .set_status = {told},
                                       .signal = Signal{SignalKind::kill, foe.node}}));
    }
    events.insert(events.end(), reports.begin(), reports.end());
}

/// FLARE runs a map's events from the last to the first, and the plugin must hear of the arrival first.
void add_coming_and_going(const Wiring& wiring, int number, std::vector<MapEvent>& events) {
    if (wiring.way_back) {
        events.push_back(
            {.type = EventType::arrival, .activate = "on_mapexit", .signal = Signal{SignalKind::leave}});
    } else {
        events.push_back({.type = EventType::memory, .activate = "on_mapexit", .set_status = {away_status}});
    }
    events.push_back({.type = EventType::arrival,
                      .activate = "on_load",
                      .unset_status = {plugin_status, away_status},
                      .signal = Signal{SignalKind::arrive, number}});
    events.push_back({.type = EventType::clock,
                      .activate = "static",
                      .other = {{"cooldown", fmt::format("{}ms", tick_milliseconds)}},
                      .signal = Signal{SignalKind::tick}});
}

}  // namespace

WiredFloor wire_to_plugin(const Design& design, const GameData& game_data, const BuiltFloor& built,
                          const std::string& path, int number) {
    const int index = built.order.index;
    const Wiring wiring{.id = fmt::format("c{}", number),
                        .path = path,
                        .title = design.segments[index].title,
                        .last = index + 1 == std::ssize(design.segments),
                        .way_back = game_data.way_back,
                        .foe_category = slot_category};
    WiredFloor floor = wire_floor(design, game_data, built, wiring);
    MapFile& map = floor.stitched.maps.front();
    add_reports(floor.stitched, map.events);
    add_coming_and_going(wiring, number, map.events);

    // FLARE 1.15 reads a script only once, so each reserve of each floor asks through a script of its own.
    constexpr int floor_numbers = 10'000'000;  // So that a reserve's number fits an int.
    const int first_reserve = number % floor_numbers * reserves_a_floor;
    for (Reserve& reserve : floor.reserves) reserve.call.signal += first_reserve;
    for (MapEvent& event : map.events) {
        if (!event.signal) continue;
        if (event.signal->kind == SignalKind::reserve) event.signal->number += first_reserve;
        // The plugin takes the keys in its answer.
        if (event.signal->kind == SignalKind::stairs) event.remove_item.clear();
        event.other.push_back({"script", signal_path(*event.signal)});
    }
    for (MapEnemy& enemy : map.enemies) enemy.other.push_back({"requires_status", plugin_status});
    return floor;
}

}  // namespace crescendo
