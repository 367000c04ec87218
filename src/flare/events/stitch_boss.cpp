// A boss's room: its music, and the gates that shut behind the hero.

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// The gates open by themselves after this, in case a foe has got out of the hero's reach.
constexpr const char* longest_shut = "180s";

void add_arena(Stitching& stitching, const FloorRoom& room, const BossFight& boss, Painting& painting) {
    const ArenaGates& gates = painting.arenas.at(room.node);
    const std::string begun = stitching.arena_status(room.node);
    const std::string cleared = stitching.status("cleared", room.node);
    const MapEvent shut{.type = EventType::arena,
                        .location = room.area,
                        .requires_not_status = {cleared},
                        .set_status = {begun},
                        .unset_status = {wounded_status},
                        .mapmod = gates.shut,
                        .other = {{"msg", stitching.text(boss.greeting)}, stitching.sound("boss", true)}};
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

void add_boss_events(Stitching& stitching, const FloorRoom& room, Painting& painting) {
    const std::optional<BossFight>& boss = stitching.population.rooms[room.node].boss;
    if (boss) add_arena(stitching, room, *boss, painting);
    const std::string& music = boss && !boss->music.empty() ? boss->music : stitching.theme.boss_music;
    if (music.empty()) return;
    painting.map.events.push_back(
        once_a_load({.type = EventType::music,
                     .location = room.area,
                     .requires_not_status = {stitching.status("cleared", room.node)},
                     .other = {{"music", music}}}));
}

}  // namespace crescendo
