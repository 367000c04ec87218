#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "floor/requests/unmet.hpp"
#include "mission/grammar/variants.hpp"

namespace crescendo {
namespace {

// How far a floor may be from its curve with no warning: over all its rooms, and in any one.
constexpr double tolerated_mean_miss = 0.1;
constexpr double tolerated_room_miss = 0.3;
/// A terminal has one value of `hazards` and of `navigation`, so these curves are followed more loosely.
constexpr double tolerated_side_miss = 0.2;

std::vector<const Node*> task_nodes(const Segment& segment) {
    std::vector<const Node*> tasks;
    for (const Node& node : segment.nodes) {
        if (node.terminal->role == Role::task) tasks.push_back(&node);
    }
    return tasks;
}

/// A searched room counts only as far as its levels fall short. The search itself rounds off sharp turns.
void compare_difficulty(const SegmentDesign& wanted, int number, const FloorOutcome& floor,
                        std::vector<Fault>& unmet) {
    const std::vector<const Node*> tasks = task_nodes(floor.segment);
    std::vector<double> misses(tasks.size());
    double mean = 0;
    for (int i = 0; i < std::ssize(tasks); ++i) {
        if (!wanted.trace && std::ranges::count(wanted.pins, i, &Pin::room) > 0) continue;
        const Terminal& terminal = *tasks[i]->terminal;
        const double target = floor.planned.tasks[i].target;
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
    const double target = floor.planned.tasks[worst].target;
    unmet.push_back(
        {wanted.trace ? wanted.trace_place : wanted.spec.place,
         fmt::format(
             "{}floor {} misses the curve \"{}\" by {:.2f} on average: a \"{}\" room is {:.2f} where it "
             "asks for {:.2f}",
             wanted.trace ? "the fixed " : "", number, floor.planned.curve_choice.curve, mean, symbol,
             tasks[worst]->difficulty, target),
         wanted.trace ? "remove the trace, or change the curve"
                      : fmt::format("give \"{}\" a level near {:.2f}, or change the curve", symbol, target)});
}

void compare_side(const Design& design, std::span<const FloorOutcome> floors, const Curve& curve,
                  const char* dimension, double Terminal::* value, std::vector<Fault>& unmet) {
    for (std::size_t index = 0; index < floors.size(); ++index) {
        const std::vector<const Node*> tasks = task_nodes(floors[index].segment);
        // The two halves apart, so that too much in one cannot make up for too little in the other.
        const std::size_t middle = tasks.size() < 6 ? 0 : tasks.size() / 2;
        for (const auto& [first, end] : {std::pair(std::size_t{0}, middle), {middle, tasks.size()}}) {
            double asked = 0, built = 0;
            for (std::size_t i = first; i < end; ++i) {
                asked += curve.at(floors[index].planned.tasks[i].progress) / static_cast<double>(end - first);
                built += *tasks[i]->terminal.*value / static_cast<double>(end - first);
            }
            if (std::abs(asked - built) <= tolerated_side_miss) continue;
            unmet.push_back(
                {design.segments[index].spec.place,
                 fmt::format(
                     "the curve \"{}\" asks for {} {:.2f} on floor {}, and its rooms there have {:.2f}",
                     floors[index].planned.curve_choice.curve, dimension, asked, index + 1, built),
                 fmt::format("let the floor have a terminal with {} {:.2f}", dimension, asked)});
            break;
        }
    }
}

void compare_pins(const SegmentDesign& wanted, const Segment& segment, std::vector<Fault>& unmet) {
    constexpr double tolerated = 0.051;
    const std::vector<const Node*> tasks = task_nodes(segment);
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
        for (const Node* task : task_nodes(floor.segment)) {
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
    for (int number = 1; const FloorOutcome& floor : floors) {
        // A floor of terminals whose only level is 0 was meant to be empty.
        const auto can_fight = [](const Node* task) { return task->terminal->levels.back() > 0; };
        if (!floor.has_foes && std::ranges::any_of(task_nodes(floor.segment), can_fight)) {
            numbers.push_back(number);
            for (const PlannedRoom& room : floor.planned.tasks) highest = std::max(highest, room.target);
        }
        ++number;
    }
    if (numbers.empty()) return;
    const bool several = numbers.size() > 1;
    unmet.push_back({design.segments[numbers.front() - 1].spec.place,
                     fmt::format("floor{} {} {} no fight, since the curve \"{}\" is at {:.2g} or lower there",
                                 several ? "s" : "", fmt::join(numbers, ", "), several ? "have" : "has",
                                 floors.front().planned.curve_choice.curve, highest),
                     "raise the curve there, or remove the floor"});
}

}  // namespace

std::vector<Fault> unmet_in_plan(const Design& design, std::span<const FloorOutcome> floors) {
    std::vector<Fault> unmet;
    for (int i = 0; i < std::ssize(floors); ++i) {
        compare_difficulty(design.segments[i], i + 1, floors[i], unmet);
        compare_pins(design.segments[i], floors[i].segment, unmet);
    }
    const Target& target = design.curve(floors.front().planned.curve_choice.curve);
    if (target.hazards) compare_side(design, floors, *target.hazards, "hazards", &Terminal::hazards, unmet);
    if (target.navigation)
        compare_side(design, floors, *target.navigation, "navigation", &Terminal::navigation, unmet);
    compare_search_settings(design.search, floors, unmet);
    find_floors_without_foes(design, floors, unmet);
    return unmet;
}

}  // namespace crescendo
