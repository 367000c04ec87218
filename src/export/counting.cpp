#include "export/counting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "flare/events/stitching.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/hero_levels.hpp"
#include "player/skill.hpp"

namespace crescendo {
namespace {

constexpr int death_counting_power = first_own_id + 70;  ///< The rungs' follow it.
// Side mods that have the same ids share one ladder, and each adds its own events to these scripts.
constexpr const char* wound_script = "scripts/crescendo_wound.txt";
constexpr const char* death_script = "scripts/crescendo_death.txt";
constexpr const char* counting_status = "crescendo_counting";
constexpr double planned_step = 0.04;
/// The ratios that are told apart: each is this much over the last.
constexpr double least_ratio = 0.25, ratio_step = 1.122462;  // The sixth root of 2.
constexpr int ratio_count = 25;

/// The most that the fading sum of the floors' difficulties can come to.
double most_planned(const Design& design) {
    constexpr int usual_rooms = 30;
    int rooms = 1;
    for (const SegmentDesign& segment : design.own_segments())
        rooms = std::max(rooms, segment.spec.rooms ? segment.spec.rooms->most : usual_rooms);
    return rooms / (1 - floor_memory);
}

std::vector<double> ratios() {
    std::vector<double> all = {least_ratio};
    while (std::ssize(all) < ratio_count) all.push_back(all.back() * ratio_step);
    return all;
}

}  // namespace

Counting::Counting(const Design& design, const GameData& game_data, Ledger ledger)
    : design_(design),
      game_data_(game_data),
      ledger_(std::move(ledger)),
      suffered_(ledger_.name("suffered"), 2 * most_planned(design) * design.full_damage / lost_step),
      planned_(ledger_.name("planned"), most_planned(design) / planned_step),
      all_deaths_(ledger_.name("all_deaths"), 63) {}

std::vector<Counter> Counting::counters() const {
    std::vector<Counter> all = {suffered_, planned_, all_deaths_};
    for (int floor = 0; floor < std::ssize(design_.segments); ++floor)
        all.insert(all.end(), {ledger_.lost(floor), ledger_.deaths(floor), ledger_.entered(floor)});
    return all;
}

std::vector<std::string> Counting::statuses() const {
    std::vector<std::string> all;
    for (const Counter& counter : counters()) std::ranges::copy(counter.statuses(), std::back_inserter(all));
    return all;
}

void Counting::add_files(ModFiles& files) const {
    for (const Counter& counter : counters()) {
        for (auto& [path, text] : counter.scripts()) files[path] = std::move(text);
    }
    const ScriptEvent alive = {{"requires_status", ledger_.inside()}, {"requires_not_status", dead_status}};
    // Each load switches the ladder off and on, and the rungs above the hero's health then fire again.
    const ScriptEvent settled = merged(alive, {{"requires_not_status", ledger_.arriving()}});
    Script wound(ledger_.name("wound")), death(ledger_.name("death"));
    for (int floor = 0; floor < std::ssize(design_.segments); ++floor) {
        const ScriptEvent there = {{"requires_status", ledger_.on(floor)}};
        wound.add(merged(merged(settled, there), ledger_.lost(floor).adding(1)));
        death.add(merged(merged(alive, there), ledger_.deaths(floor).adding(1)));
    }
    wound.add(merged(settled, suffered_.adding(1)));
    death.add(merged(alive, suffered_.adding(std::lround(death_surcharge / lost_step))));
    death.add(merged(merged(alive, all_deaths_.adding(1)), {{"set_status", dead_status}}));
    files[wound_script] = "APPEND\n" + wound.text();
    files[death_script] = "APPEND\n" + death.text();
    add_ladder(files);
}

/// As the plugin's health ladder, but coarser, and held only inside the dungeon, so that no save made outside
/// it has these powers.
void Counting::add_ladder(ModFiles& files) const {
    std::string& powers = files["powers/powers.txt"];
    std::string cells;
    int id = death_counting_power;
    const auto add = [&](const char* script, const std::string& trigger) {
        const int power = game_data_.game.moves.power(id++);
        powers += fmt::format("\n[power]\nid={}\ntype=fixed\npassive=true\nscript=on_cast,{}\n{}\n", power,
                              script, trigger);
        cells += fmt::format("\n[power]\nid={}\nposition=-1000,-1000\nvisible=false\nrequires_status={}\n",
                             power, counting_status);
    };
    add(death_script, "passive_trigger=on_death");
    const int step = static_cast<int>(std::lround(lost_step * 100));
    for (int percent = 100 - step / 2; percent > 0; percent -= step) {
        add(wound_script, fmt::format("requires_hpmp_state=all,not_percent,{},ignore,0", percent));
        // FLARE never switches off a rung that is on as the hero comes back to life, so it would not fire
        // again.
        cells += fmt::format("requires_not_status={}\n", dead_status);
    }
    add_to_trees(game_data_, cells, files);
}

void Counting::add_events(StockFloor& floor) const {
    WiredFloor& built = floor.built;
    std::vector<MapEvent>& events = built.stitched.maps.front().events;
    std::vector<std::string> own = built.stitched.own_statuses;
    const auto once = [&](MapEvent event, std::string_view what, std::size_t node) {
        happen_once(event, own.emplace_back(ledger_.status(fmt::format("{}.{}", what, node))), {});
        events.push_back(once_a_load(std::move(event)));
    };
    double difficulty = 0, worth = 0;
    for (const RoomFacts& room : built.rooms) difficulty += room.planned;
    for (const Encounter& encounter : built.encounters) worth += encounter.worth();
    for (std::size_t node = 0; node < built.rooms.size(); ++node) {
        const RoomFacts& room = built.rooms[node];
        if (room.planned > 0) {
            once({.type = EventType::tally,
                  .location = {room.x, room.y, room.w, room.h},
                  .other = ledger_.entered(floor.index)
                               .adding(std::lround(whole_floor * room.planned / difficulty))},
                 "seen", node);
        }
        if (built.stitched.defeats[node].empty()) continue;
        // By the room, since its foes' files serve heroes of other levels too.
        const double experience =
            floor_experience(design_, game_data_, floor.hero.level) * built.encounters[node].worth() / worth;
        once({.type = EventType::tally,
              .activate = "static",
              .requires_status = built.stitched.defeats[node],
              .other = {{"reward_xp", std::to_string(std::lround(std::ceil(experience)))}}},
             "paid", node);
    }
    if (floor.index + 1 == std::ssize(design_.segments)) {
        events.push_back(once_a_load({.type = EventType::tally,
                                      .activate = "static",
                                      .requires_status = {finished_status},
                                      .set_status = {ledger_.finished()}}));
    }
    events.push_back(once_a_load({.type = EventType::tally,
                                  .activate = "static",
                                  .unset_status = {ledger_.arriving(), dead_status},
                                  .other = {{"delay", "200ms"}}}));
    own.push_back(ledger_.fresh());
    // FLARE runs these from the last to the first, so the floor is made anew before it remembers anything.
    events.insert(events.end(), {{.type = EventType::tally,
                                  .activate = "on_mapexit",
                                  .unset_status = {ledger_.inside(), counting_status}},
                                 {.type = EventType::tally,
                                  .activate = "on_load",
                                  .set_status = {ledger_.inside(), counting_status, ledger_.arriving()}},
                                 {.type = EventType::tally,
                                  .activate = "on_load",
                                  .requires_status = {ledger_.fresh()},
                                  .unset_status = own}});
}

void Counting::remember_floor(Script& script, const ScriptEvent& conditions, int floor,
                              double planned) const {
    const Counter entered = ledger_.entered(floor);
    for (int bit = 0; bit < entered.bits(); ++bit) {
        const std::int64_t steps = std::lround(planned / planned_step * (1 << bit) / whole_floor);
        if (steps > 0)
            script.add(
                merged(merged(conditions, {{"requires_status", entered.bit(bit)}}), planned_.adding(steps)));
    }
}

Scale Counting::estimate_ratio(Script& script) const {
    const Scale suffered = suffered_.read(script);
    const Scale planned = planned_.read(script);
    Scale ratio = script.new_scale(ratios());
    script.add_table({}, {planned, suffered}, [&](const std::vector<double>& sums) {
        const double exact =
            estimated_ratio(sums[1] * lost_step / design_.full_damage, sums[0] * planned_step);
        const auto nearest = std::ranges::min_element(
            ratio.values, {}, [&](double value) { return std::max(value / exact, exact / value); });
        return ScriptEvent{{"set_status", ratio.at_least[nearest - ratio.values.begin()].value}};
    });
    script.fill_down(ratio);
    const auto fade = [&](const Counter& counter, const Scale& scale) {
        script.next_choice();
        script.add_table({}, {scale}, [&](const std::vector<double>& sum) {
            return counter.setting(std::lround(sum[0] * floor_memory));
        });
    };
    fade(suffered_, suffered);
    fade(planned_, planned);
    script.next_choice();
    return ratio;
}

}  // namespace crescendo
