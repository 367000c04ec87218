// Enemies on a map: their files, their places, and what wakes them.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "flare/stitching.hpp"
#include "flare/vocabulary.hpp"

namespace crescendo {
namespace {

/// Passive, so that it stays in its room until a beacon wakes it or it is hit. It seldom misses, never flees
/// and flinches only now and then, since each of those makes a room's damage a matter of luck.
std::string foe_text(const Species& species, const Encounter& encounter, const Hero& hero,
                     const std::string& category, const std::string& defeat, long experience) {
    std::string text = fmt::format(
        "INCLUDE {}\ncategories={},{}\nrarity=common\ncombat_style=passive\ndefeat_status={}\n"
        "first_defeat_loot=0\nchance_flee=0\ncooldown_hit=4s\nxp={}\nstat=hp,{}\nstat=accuracy,{}\n",
        species.file, category, fmt::join(species.categories, ","), defeat, experience,
        std::max(1L, std::lround(species.health * encounter.toughness)),
        std::lround(hero.avoidance + foe_accuracy));
    for (const auto& [name, value] : species.damage_stats) {
        text += fmt::format("stat={},{}\n", name, std::lround(value * encounter.strength));
    }
    return text;
}

double total_health(const Population& population) {
    double health = 0;
    for (const Encounter& encounter : population.encounters) {
        for (const Species* foe : encounter.foes) health += foe->health;
    }
    return health;
}

MapEvent beacon_event(const Rect& room, int power, const std::string& path) {
    return {.type = "wake",
            .location = room,
            .other = {{"power", std::to_string(power)}, {"power_path", path}, {"cooldown", "1s"}}};
}

}  // namespace

int Stitching::first_foe(int node) const {
    std::size_t count = 0;
    for (int before = 0; before < node; ++before) count += population.encounters[before].foes.size();
    return static_cast<int>(count);
}

std::vector<std::string> Stitching::defeats(int node) const {
    std::vector<std::string> statuses;
    const int first = first_foe(node);
    for (int i = 0; i < std::ssize(population.encounters[node].foes); ++i) {
        statuses.push_back(status("dead", first + i));
    }
    return statuses;
}

void place_foes(const Stitching& stitching, const FloorRoom& room, MapFile& map,
                std::vector<FoeFile>& files) {
    const Encounter& encounter = stitching.population.encounters[room.node];
    if (encounter.foes.empty()) return;
    const std::vector<std::string> defeats = stitching.defeats(room.node);
    const int first = stitching.first_foe(room.node);
    const double worth =
        static_cast<double>(stitching.population.experience) / total_health(stitching.population);
    for (int i = 0; i < std::ssize(encounter.foes); ++i) {
        const Species& species = *encounter.foes[i];
        const Point at = room.spawns.at(i);
        const std::string category =
            stitching.live() ? slot_category(first + i) : stitching.status("foe", first + i);
        const auto experience = static_cast<long>(std::ceil(worth * species.health));
        files.push_back({category, foe_text(species, encounter, stitching.population.hero, category,
                                            defeats[i], experience)});
        map.enemies.push_back(
            {category, {at.x, at.y, 1, 1}, {defeats[i]}, {{"number", "1"}, {"wander_radius", "0"}}});

        map.events.push_back(beacon_event(room.area, wake_power, fmt::format("{0},{1},{0},{1}", at.x, at.y)));
        map.events.back().requires_not_status = {defeats[i]};
        if (!stitching.live()) continue;
        map.enemies.back().other.push_back({"requires_status", plugin_status});
        MapEvent kill{.type = "kill", .activate = "static", .requires_status = {defeats[i]}};
        kill.requires_not_status = kill.set_status = {stitching.status("told", first + i)};
        stitching.signal(kill, "kill", room.node);
        map.events.push_back(std::move(kill));
    }
    // A foe that gave up a chase no longer stands where its own beacon falls.
    const Point centre = room.area.centre();
    map.events.push_back(
        beacon_event(room.area, notice_power, fmt::format("{},{},hero", centre.x, centre.y)));
}

}  // namespace crescendo
