// Enemies on a map: their files, their places, and what wakes them.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"

namespace crescendo {
namespace {

/// Passive, so that it stays in its room until a beacon wakes it or it is hit. One that is won over to the
/// hero's side counts as beaten.
std::string foe_text(Stitching& stitching, int node, int index, const std::string& category,
                     const std::string& defeat) {
    const Foe& foe = stitching.foes(node)[index];
    std::vector<std::string> categories = {category};
    std::ranges::copy(foe.categories, std::back_inserter(categories));
    std::vector<KeyLine> keys = foe.keys;
    if (index == stitching.last_phase(node) && stitching.terminal(node).boss)
        std::ranges::copy(stitching.story_loot(node), std::back_inserter(keys));
    std::string text = fmt::format(
        "INCLUDE {0}\ncategories={1}\nrarity=common\ncombat_style=passive\n"
        "defeat_status={2}\nconvert_status={2}\nfirst_defeat_loot=0\n",
        foe.file, fmt::join(categories, ","), defeat);
    if (foe.name) text += fmt::format("name={}\n", one_line(stitching.text(*foe.name)));
    for (const KeyLine& line : keys) text += fmt::format("{}={}\n", line.key, line.value);
    // The first `loot` of a section replaces all before it, and a table that no mod has is empty.
    return foe.drops_loot ? text : text + "[stats]\nloot=none\n";
}

/// A foe of a wave is placed too, so that it is still there when the map is loaded again.
MapEnemy placed_foe(const Stitching& stitching, int node, int index) {
    const RoomThreats& threats = stitching.population.rooms[node];
    const Foe& foe = threats.foes[index];
    MapEnemy enemy{stitching.category(node, index),
                   cell_at(foe.at),
                   {stitching.defeat(node, index)},
                   {{"number", "1"}, {"wander_radius", "0"}}};
    enemy.other.insert(enemy.other.end(), foe.map_keys.begin(), foe.map_keys.end());
    if (foe.arrival != Arrival::first)
        enemy.other.push_back({"requires_status", stitching.come_status(node, foe.arrival)});
    // What cannot be hurt cannot be woken either, so nobody is drawn out of an arena before it shuts.
    const std::string exposed =
        threats.boss ? stitching.arena_status(node) : exposed_status(stitching, node, foe);
    if (!exposed.empty()) enemy.other.push_back({"invincible_requires_not_status", exposed});
    return enemy;
}

/// Starts the clock of a stalemate again.
MapEvent kill_event(const Stitching& stitching, int node, int index,
                    const std::vector<std::string>& clock_bits) {
    MapEvent kill{
        .type = EventType::kill, .activate = "static", .requires_status = {stitching.defeat(node, index)}};
    kill.requires_not_status = kill.set_status = {stitching.noted_status(node, index)};
    kill.unset_status = clock_bits;
    kill.signal = Signal{SignalKind::kill, node};
    return once_a_load(std::move(kill));
}

MapEvent hint_of(Stitching& stitching, const FloorRoom& room, const Foe& foe, const std::string& defeat) {
    MapEvent hint{.type = EventType::warning,
                  .location = room.area,
                  .requires_not_status = {defeat},
                  .other = {{"msg", stitching.text(*foe.hint)}}};
    if (foe.arrival != Arrival::first) hint.requires_status = {stitching.come_status(room.node, foe.arrival)};
    return once_a_load(std::move(hint));
}

}  // namespace

int Stitching::first_foe(int node) const {
    std::size_t count = 0;
    for (int before = 0; before < node; ++before) count += foes(before).size();
    return static_cast<int>(count);
}

std::vector<std::string> shared_foe_names(Stitching& stitching) {
    std::vector<std::string> names;
    std::map<std::string, int> copies;
    for (int node = 0; node < std::ssize(stitching.population.rooms); ++node) {
        for (int i = 0; i < std::ssize(stitching.foes(node)); ++i) {
            const std::string text = foe_text(stitching, node, i, "", "");
            // Two alike on one floor need a file each, since the file names the status of its death.
            names.push_back(
                fmt::format("crescendo_{:012x}", Seed().stream(text).stream(copies[text]++).value() >> 16));
        }
    }
    return names;
}

std::string Stitching::defeat(int node, int foe) const {
    return shared_foes.empty() ? status("dead", first_foe(node) + foe) : category(node, foe) + "_dead";
}

std::string Stitching::category(int node, int foe) const {
    if (!shared_foes.empty()) return shared_foes[first_foe(node) + foe];
    return wiring.foe_category ? wiring.foe_category(first_foe(node) + foe)
                               : status("foe", first_foe(node) + foe);
}

std::vector<std::string> Stitching::defeats(int node, Arrival last) const {
    std::vector<std::string> statuses;
    for (int i = 0; const Foe& foe : foes(node)) {
        if (foe.arrival <= last && foe.arrival != Arrival::reserve) statuses.push_back(defeat(node, i));
        ++i;
    }
    return statuses;
}

int Stitching::last_phase(int node) const {
    const std::optional<BossFight>& boss = population.rooms[node].boss;
    return boss ? static_cast<int>(boss->greetings.size()) - 1 : 0;
}

void place_foes(Stitching& stitching, const FloorRoom& room, MapFile& map) {
    const std::vector<Foe>& foes = stitching.foes(room.node);
    if (foes.empty()) return;
    const std::vector<std::string> stalemate = stitching.stalemate_bits(room.node);
    for (int i = 0; i < std::ssize(foes); ++i) {
        const Foe& foe = foes[i];
        const std::string category = stitching.category(room.node, i);
        const std::string defeat = stitching.defeat(room.node, i);
        stitching.result.foes.push_back(
            {category, foe_text(stitching, room.node, i, category, defeat), room.node, defeat});
        map.enemies.push_back(placed_foe(stitching, room.node, i));

        MapEvent wake = beacon_event(room.area, stitching.casting(wake_power, foe.at));
        wake.requires_not_status = {defeat};
        // Nobody outlasts a foe that is asleep: it wakes half way to a stalemate.
        if (foe.dozes && !stalemate.empty()) wake.requires_status = {stalemate.back()};
        if (foe.arrival == Arrival::first && (!foe.dozes || !stalemate.empty()))
            map.events.push_back(std::move(wake));
        if (foe.hint) map.events.push_back(hint_of(stitching, room, foe, defeat));
        if (!stalemate.empty()) map.events.push_back(kill_event(stitching, room.node, i, stalemate));
    }
    if (stitching.terminal(room.node).boss)
        add_rewards(stitching, room.node, stitching.defeat(room.node, stitching.last_phase(room.node)),
                    cell_at(foes[0].at), map);
    add_behaviour_events(stitching, room, map);
    // A foe that gave up a chase no longer stands where its own beacon falls.
    map.events.push_back(
        beacon_event(room.area, stitching.casting_at_hero(notice_power, room.area.centre())));
}

}  // namespace crescendo
