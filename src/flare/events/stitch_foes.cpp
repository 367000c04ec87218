// Enemies on a map: their files, their places, and what wakes them.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// Passive, so that it stays in its room until a beacon wakes it or it is hit. It seldom misses, never flees
/// and flinches only now and then, since each of those makes a room's damage a matter of luck.
std::string foe_text(const Foe& foe, const std::string& category, const std::string& defeat) {
    std::string text = fmt::format(
        "INCLUDE {}\ncategories={},{}\nrarity=common\ncombat_style=passive\ndefeat_status={}\n"
        "first_defeat_loot=0\nchance_flee=0\ncooldown_hit=4s\nxp={}\n",
        foe.file, category, fmt::join(foe.categories, ","), defeat, foe.experience);
    for (const auto& [name, value] : foe.stats) text += fmt::format("stat={},{}\n", name, value);
    return text;
}

MapEvent beacon_event(const Rect& room, int power, const std::string& path) {
    return {.type = EventType::wake,
            .location = room,
            .other = {{"power", std::to_string(power)}, {"power_path", path}, {"cooldown", "1s"}}};
}

}  // namespace

int Stitching::first_foe(int node) const {
    std::size_t count = 0;
    for (int before = 0; before < node; ++before) count += population.rooms[before].foes.size();
    return static_cast<int>(count);
}

std::vector<std::string> Stitching::defeats(int node) const {
    std::vector<std::string> statuses;
    const int first = first_foe(node);
    for (int i = 0; i < std::ssize(population.rooms[node].foes); ++i) {
        statuses.push_back(status("dead", first + i));
    }
    return statuses;
}

void place_foes(Stitching& stitching, const FloorRoom& room, MapFile& map) {
    const std::vector<Foe>& foes = stitching.population.rooms[room.node].foes;
    if (foes.empty()) return;
    const std::vector<std::string> defeats = stitching.defeats(room.node);
    const int first = stitching.first_foe(room.node);
    for (int i = 0; i < std::ssize(foes); ++i) {
        const Point at = room.spawns.at(i);
        const std::string category =
            stitching.live() ? slot_category(first + i) : stitching.status("foe", first + i);
        stitching.result.foes.push_back({category, foe_text(foes[i], category, defeats[i])});
        map.enemies.push_back(
            {category, {at.x, at.y, 1, 1}, {defeats[i]}, {{"number", "1"}, {"wander_radius", "0"}}});

        map.events.push_back(beacon_event(room.area, wake_power, fmt::format("{0},{1},{0},{1}", at.x, at.y)));
        map.events.back().requires_not_status = {defeats[i]};
        if (!stitching.live()) continue;
        map.enemies.back().other.push_back({"requires_status", plugin_status});
        MapEvent kill{.type = EventType::kill, .activate = "static", .requires_status = {defeats[i]}};
        kill.requires_not_status = kill.set_status = {stitching.status("told", first + i)};
        // FLARE tests every event's statuses on every frame, until it is rid of the event.
        kill.other.push_back({"repeat", "false"});
        stitching.signal(kill, {SignalKind::kill, room.node});
        map.events.push_back(std::move(kill));
    }
    // A foe that gave up a chase no longer stands where its own beacon falls.
    const Point centre = room.area.centre();
    map.events.push_back(
        beacon_event(room.area, notice_power, fmt::format("{},{},hero", centre.x, centre.y)));
}

}  // namespace crescendo
