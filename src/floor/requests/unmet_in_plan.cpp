#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "design/ties.hpp"
#include "flare/events/vocabulary.hpp"
#include "floor/requests/requests.hpp"
#include "floor/requests/unmet.hpp"
#include "mission/grammar/growth.hpp"
#include "mission/grammar/variants.hpp"

namespace crescendo {
namespace {

// How far a floor may be from its curve with no warning: over all its rooms, and in any one.
constexpr double tolerated_mean_miss = 0.1;
constexpr double tolerated_room_miss = 0.3;
/// A terminal has one value of `hazards` and of `navigation`, so these curves are followed more loosely.
constexpr double tolerated_side_miss = 0.2;

/// A floor of the first round, as it was planned or built.
struct FloorOutcome {
    const SegmentDesign& wanted;
    const PlannedSegment& planned;
    std::vector<const Node*> tasks;
    int number = 0;  ///< From 1.
    bool has_foes = true;
};

/// A searched room counts only as far as its levels fall short. The search itself rounds off sharp turns.
void compare_difficulty(const FloorOutcome& floor, std::vector<Fault>& unmet) {
    const auto& [wanted, planned, tasks, number, has_foes] = floor;
    std::vector<double> misses(tasks.size());
    double mean = 0;
    for (int i = 0; i < std::ssize(tasks); ++i) {
        if (!wanted.trace && std::ranges::count(wanted.pins, i, &Pin::room) > 0) continue;
        const Terminal& terminal = *tasks[i]->terminal;
        const double target = planned.tasks[i].target;
        misses[i] = std::abs(tasks[i]->difficulty - target);
        if (!wanted.trace)
            misses[i] =
                std::min(misses[i], std::abs(terminal.levels[nearest_level(terminal, target)] - target));
        mean += misses[i] / static_cast<double>(tasks.size());
    }
    const auto worst = std::ranges::max_element(misses) - misses.begin();
    constexpr double rounding = 1e-6;
    if (mean <= tolerated_mean_miss + rounding && misses[worst] <= tolerated_room_miss + rounding) return;
    const std::string& symbol = tasks[worst]->terminal->symbol;
    const double target = planned.tasks[worst].target;
    std::string mend = fmt::format("give \"{}\" a level near {:.2f}, or change the curve", symbol, target);
    if (wanted.trace) mend = "remove the trace, or change the curve";
    if (wanted.kept)
        mend = fmt::format("add {:.2f} to that room's `levels` in Tiled, or change the curve", target);
    unmet.push_back(
        {wanted.trace ? wanted.trace_place : wanted.spec.place,
         fmt::format(
             "{}floor {} misses the curve \"{}\" by {:.2f} on average: a \"{}\" room is {:.2f} where it "
             "asks for {:.2f}",
             wanted.trace  ? "the fixed "
             : wanted.kept ? "the kept "
                           : "",
             number, planned.curve_choice.curve, mean, symbol, tasks[worst]->difficulty, target),
         mend});
}

/// Sets a floor's hazards or navigation against the curve that is drawn for them.
void compare_side(const FloorOutcome& floor, const Curve& curve, const char* dimension,
                  double Terminal::* value, std::vector<Fault>& unmet) {
    const auto& [wanted, planned, tasks, number, has_foes] = floor;
    // The two halves apart, so that too much in one cannot make up for too little in the other.
    const std::size_t middle = tasks.size() < 6 ? 0 : tasks.size() / 2;
    for (const auto& [first, end] : {std::pair(std::size_t{0}, middle), {middle, tasks.size()}}) {
        double asked = 0, built = 0;
        for (std::size_t i = first; i < end; ++i) {
            asked += curve.at(planned.tasks[i].progress) / static_cast<double>(end - first);
            built += *tasks[i]->terminal.*value / static_cast<double>(end - first);
        }
        if (std::abs(asked - built) <= tolerated_side_miss) continue;
        return unmet.push_back(
            {wanted.spec.place,
             fmt::format("the curve \"{}\" asks for {} {:.2f} on floor {}, and its rooms there have {:.2f}",
                         planned.curve_choice.curve, dimension, asked, number, built),
             fmt::format("let the floor have a terminal with {} {:.2f}", dimension, asked)});
    }
}

void compare_pins(const SegmentDesign& wanted, const std::vector<const Node*>& tasks,
                  std::vector<Fault>& unmet) {
    constexpr double tolerated = 0.051;
    for (const Pin& pin : wanted.pins) {
        const Node* room = pin.room < std::ssize(tasks) ? tasks[pin.room] : nullptr;
        const bool is_its_symbol = room != nullptr && room->terminal->symbol == pin.symbol;
        if (is_its_symbol && std::abs(room->difficulty - pin.difficulty) <= tolerated) continue;
        unmet.push_back(
            {pin.place,
             fmt::format("room {} is pinned as a \"{}\" of {:.2f}, but is {}", pin.room + 1, pin.symbol,
                         pin.difficulty,
                         room == nullptr
                             ? "not on the floor"
                             : fmt::format("a \"{}\" of {:.2f}", room->terminal->symbol, room->difficulty)),
             wanted.trace    ? "remove the pin, or the trace that overrules it"
             : is_its_symbol ? "pin one of the terminal's levels"
             : wanted.kept   ? "remove the pin, as a kept floor's rooms stay"
                             : "see that the variant's `levels`, `links` and `secret` suit the room"});
    }
}

/// The search keeps these, but a trace or a pin is applied after it.
void compare_search_settings(const SearchSettings& settings, std::span<const FloorOutcome> floors,
                             std::vector<Fault>& unmet) {
    constexpr const char* mend = "change it, or the traces and pins that overrule it";
    std::vector<std::string> missing = settings.required;
    int length = 0;
    for (const FloorOutcome& floor : floors) {
        for (const Node* task : floor.tasks) {
            std::erase(missing, task->terminal->symbol);
            std::erase(missing, task->terminal->stands_in_for);
            ++length;
        }
    }
    for (const std::string& symbol : missing)
        unmet.push_back(
            {settings.place, fmt::format("the required room \"{}\" is on no floor", symbol), mend});
    if (settings.length && !settings.length->contains(length))
        unmet.push_back(
            {settings.place, fmt::format("the run has {} rooms, which is not its `length`", length), mend});
}

void find_floors_without_foes(const Design& design, std::span<const FloorOutcome> floors,
                              std::vector<Fault>& unmet) {
    std::vector<int> numbers;
    double highest = rest_difficulty;
    for (const FloorOutcome& floor : floors) {
        // A floor of terminals whose only level is 0 was meant to be empty.
        const auto can_fight = [](const Node* task) { return task->terminal->levels.back() > 0; };
        if (floor.has_foes || std::ranges::none_of(floor.tasks, can_fight)) continue;
        numbers.push_back(floor.number);
        for (const PlannedRoom& room : floor.planned.tasks) highest = std::max(highest, room.target);
    }
    if (numbers.empty()) return;
    const bool several = numbers.size() > 1;
    unmet.push_back({design.segments[numbers.front() - 1].spec.place,
                     fmt::format("floor{} {} {} no fight, since the curve \"{}\" is at {:.2g} or lower there",
                                 several ? "s" : "", fmt::join(numbers, ", "), several ? "have" : "has",
                                 floors.front().planned.curve_choice.curve, highest),
                     "raise the curve there, or remove the floor"});
}

/// Where nothing limits a recursive mission, only the plan can tell how long the search makes it.
int most_task_rooms(const Design& design, const SegmentDesign& segment, int planned) {
    if (segment.trace) return planned;
    int most = possible_rooms(design.grammar, segment.spec).most;
    if (segment.spec.rooms) most = std::min(most, segment.spec.rooms->most);
    if (most == countless_rooms) return planned;
    return design.search.length ? std::min(most, design.search.length->most) : most;
}

}  // namespace

std::vector<Fault> unmet_in_plan(const Design& design, const Plan& plan, std::span<const WiredFloor> built) {
    std::vector<Segment> segments(design.own_segments().size());
    std::vector<FloorOutcome> floors;
    std::vector<Fault> unmet;
    for (int i = 0; i < std::ssize(segments); ++i) {
        segments[i] = built.empty() ? segment_of(design, plan, i) : built[i].segment;
        const bool has_foes = built.empty() ? std::ranges::any_of(segments[i].nodes, &Node::difficulty)
                                            : std::ranges::any_of(built[i].rooms, &RoomFacts::foes);
        floors.push_back({design.segments[i], plan.segments[i], tasks_of(segments[i]), i + 1, has_foes});
        compare_difficulty(floors[i], unmet);
        compare_pins(design.segments[i], floors[i].tasks, unmet);
    }
    const Target& target = design.curve(plan.segments.front().curve_choice.curve);
    for (const FloorOutcome& floor : floors) {
        if (target.hazards) compare_side(floor, *target.hazards, "hazards", &Terminal::hazards, unmet);
        if (target.navigation)
            compare_side(floor, *target.navigation, "navigation", &Terminal::navigation, unmet);
    }
    append_faults(unmet, unmet_ties(target, segments));
    compare_search_settings(design.search, floors, unmet);
    find_floors_without_foes(design, floors, unmet);
    return unmet;
}

std::vector<Fault> limits_in_reach(const Design& design, const Plan& plan) {
    std::vector<Fault> warnings;
    int round_rooms = 0;
    for (std::size_t index = 0; const SegmentDesign& segment : design.own_segments()) {
        const int rooms =
            most_task_rooms(design, segment, static_cast<int>(plan.segments[index++].tasks.size()));
        round_rooms += rooms;
        const auto report = [&](std::string_view which, int limit, std::string mend) {
            warnings.push_back(
                {segment.spec.place,
                 fmt::format("the floor {} {} rooms, and a floor {} has at most {}",
                             rooms == segment.fewest_rooms ? "has" : "can have", rooms, which, limit),
                 std::move(mend)});
        };
        if (rooms >= max_floor_rooms)
            report("that is built, with its safe rooms,", max_floor_rooms, "lower its `rooms`");
        if (rooms > enemy_slots) {
            report("played with the plugin", enemy_slots,
                   "`play` and `playtest` refuse a larger one, so split it into segments, or export it with "
                   "`generate`");
        }
    }
    if (design.endless && round_rooms * max_endless_floors / design.round_floors > max_run_rooms) {
        warnings.push_back(
            {design.place,
             fmt::format("a run has at most {} task rooms, which this one can pass after floor {}",
                         max_run_rooms, max_run_rooms / round_rooms * design.round_floors),
             "give --floors no more than that, or make the floors smaller"});
    } else if (round_rooms > max_run_rooms) {
        warnings.push_back(
            {design.place,
             fmt::format("the run can have {} task rooms, and the limit is {}", round_rooms, max_run_rooms),
             "lower the segments' `rooms`"});
    }
    return warnings;
}

}  // namespace crescendo
