// How a fight unfolds: ambushes, waves and the reserve, and a boss's gates, music and phases.

#include <fmt/format.h>

#include <algorithm>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

constexpr const char* warning_time = "1500ms";

/// The events of the foes of one room that come together. They are called, then warned of, and then come.
class WaveWirer {
public:
    WaveWirer(Stitching& stitching, const FloorRoom& room, Arrival arrival, MapFile& map)
        : stitching_(stitching), room_(room), arrival_(arrival), events_(map.events) {}

    void wire() {
        const RoomThreats& threats = stitching_.population.rooms[room_.node];
        if (arrival_ == Arrival::phase && threats.boss) add_rage(*threats.boss);
        if (std::ranges::count(threats.foes, arrival_, &Foe::arrival) == 0) return;
        if (arrival_ == Arrival::ambush) add_warning(after({}), stitching_.message("ambush"));
        if (arrival_ == Arrival::wave)
            add_warning(after(stitching_.defeats(room_.node, Arrival::ambush)), stitching_.message("wave"));
        if (arrival_ == Arrival::reserve) add_reserve_call();
        for (int phase = 1; phase <= stitching_.last_phase(room_.node); ++phase) {
            if (arrival_ != arrival_of_phase(phase)) continue;
            add_warning(after({stitching_.defeat(room_.node, phase - 1)}),
                        {"msg", stitching_.text(threats.boss->greetings[phase])});
        }
        add_coming(threats.foes);
    }

private:
    std::string status(std::string_view what) const {
        return stitching_.status(fmt::format("{}_{}", name_of(arrival_), what), room_.node);
    }

    /// With no statuses to wait for, it waits for the hero to walk in.
    MapEvent after(std::vector<std::string> statuses) const {
        if (statuses.empty()) return {.location = room_.area};
        return {.activate = "static", .requires_status = std::move(statuses)};
    }

    void add_warning(MapEvent when, const KeyLine& message) {
        when.type = EventType::warning;
        when.requires_not_status = when.set_status = {status("warned")};
        when.other = {message, stitching_.sound("warning", true), {"shakycam", "500ms"}};
        events_.push_back(once_a_load(std::move(when)));
    }

    void add_rage(const BossFight& boss) {
        add_warning({.location = room_.area,
                     .requires_status = {wounded_status, stitching_.arena_status(room_.node)}},
                    {"msg", stitching_.text(boss.cry)});
        // A boss that falls too fast to cry out is avenged, so that the room is as hard either way.
        if (std::ranges::count(stitching_.foes(room_.node), arrival_, &Foe::arrival) > 0)
            add_warning(after({stitching_.defeat(room_.node, 0)}), stitching_.message("wave"));
    }

    /// It asks by a signal, which is answered by setting the status `called`.
    void add_reserve_call() {
        std::vector<ReserveCall>& calls = stitching_.result.reserves;
        if (std::ssize(calls) == reserves_a_floor) return;
        const int number = static_cast<int>(calls.size());
        calls.push_back({room_.node, number, status("called")});
        add_warning(after({status("called")}), stitching_.message("wave"));
        MapEvent asking = after(stitching_.defeats(room_.node));
        asking.type = EventType::warning;
        asking.requires_not_status = asking.set_status = {status("asked")};
        asking.signal = Signal{SignalKind::reserve, number};
        events_.push_back(once_a_load(std::move(asking)));
    }

    void add_coming(const std::vector<Foe>& foes) {
        MapEvent pending = after({status("warned")});
        pending.requires_not_status = {stitching_.come_status(room_.node, arrival_)};
        MapEvent coming = pending;
        coming.type = EventType::wave;
        coming.set_status = pending.requires_not_status;
        coming.other = {{"delay", warning_time}};
        for (int i = 0; i < std::ssize(foes); ++i) {
            if (foes[i].arrival != arrival_) continue;
            const Point at = foes[i].at;
            pending.type = EventType::warning;
            pending.other = stitching_.casting(warning_power, at);
            pending.other.push_back({"cooldown", "500ms"});
            events_.push_back(pending);
            // FLARE 1.14 would drop a foe whose cell someone stands on, and the room could never be cleared.
            coming.mapmod.push_back({Layer::collision, at, walkable});
            coming.other.push_back(
                {"spawn", fmt::format("{},{},{}", stitching_.category(room_.node, i), at.x, at.y)});
        }
        add_waking(foes);
        events_.push_back(once_a_load(std::move(coming)));
    }

    /// One beacon wakes all foes whose files mark them as late. A file that floors share has no such mark, so
    /// its foe needs a beacon of its own.
    void add_waking(const std::vector<Foe>& foes) {
        const auto add_beacon = [&](int power, Point at, std::vector<std::string> unless) {
            MapEvent& beacon = events_.emplace_back(beacon_event(room_.area, stitching_.casting(power, at)));
            beacon.requires_status = {stitching_.come_status(room_.node, arrival_)};
            beacon.requires_not_status = std::move(unless);
        };
        if (stitching_.shared_foes.empty()) return add_beacon(rouse_power, room_.area.centre(), {});
        for (int i = 0; i < std::ssize(foes); ++i) {
            if (foes[i].arrival == arrival_)
                add_beacon(wake_power, foes[i].at, {stitching_.defeat(room_.node, i)});
        }
    }

    Stitching& stitching_;
    const FloorRoom& room_;
    Arrival arrival_;
    std::vector<MapEvent>& events_;
};

/// The gates open by themselves after this, in case a foe has got out of the hero's reach.
constexpr const char* longest_shut = "180s";

void add_arena(Stitching& stitching, const FloorRoom& room, const BossFight& boss, Painting& painting) {
    const ArenaGates& gates = painting.arenas.at(room.node);
    const std::string begun = stitching.arena_status(room.node);
    const std::string cleared = stitching.cleared_status(room.node);
    const MapEvent shut{
        .type = EventType::arena,
        .location = room.area,
        .requires_not_status = {cleared},
        .set_status = {begun},
        .unset_status = {wounded_status},
        .mapmod = gates.shut,
        .other = {{"msg", stitching.text(boss.greetings.front())}, stitching.sound("boss", true)}};
    const MapEvent won{.type = EventType::arena,
                       .activate = "static",
                       .requires_status = {begun, cleared},
                       .mapmod = gates.open,
                       .other = {stitching.sound("gate", true)}};
    const MapEvent overdue{.type = EventType::arena,
                           .activate = "static",
                           .requires_status = {begun},
                           .mapmod = gates.open,
                           .other = {{"delay", longest_shut}}};
    // A death loads the map again, which forgets the edits.
    const MapEvent reset{.type = EventType::memory, .activate = "on_load", .unset_status = {begun}};
    std::vector<MapEvent>& events = painting.map.events;
    events.insert(events.end(), {once_a_load(shut), once_a_load(won), once_a_load(overdue), reset});
}

}  // namespace

std::string Stitching::come_status(int node, Arrival arrival) const {
    return status(fmt::format("{}_come", name_of(arrival)), node);
}

void add_waves(Stitching& stitching, const FloorRoom& room, MapFile& map) {
    for (std::size_t later = 1; later < arrival_names.size(); ++later)
        WaveWirer(stitching, room, static_cast<Arrival>(later), map).wire();
}

void add_boss_events(Stitching& stitching, const FloorRoom& room, Painting& painting) {
    const std::optional<BossFight>& boss = stitching.population.rooms[room.node].boss;
    if (boss) add_arena(stitching, room, *boss, painting);
    const std::string& music = boss && !boss->music.empty() ? boss->music : stitching.theme.boss_music;
    if (music.empty()) return;
    painting.map.events.push_back(once_a_load({.type = EventType::music,
                                               .location = room.area,
                                               .requires_not_status = {stitching.cleared_status(room.node)},
                                               .other = {{"music", music}}}));
}

}  // namespace crescendo
