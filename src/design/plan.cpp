#include "design/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mission/grammar/hand_edit.hpp"

namespace crescendo {
namespace {

Weights weights_under(const Grammar& grammar, const CurveChoice& curve_choice) {
    // No rule is ruled out, since a mission may need it.
    constexpr double least_factor = 0.02;
    constexpr double unsuited = 0.15;
    Weights weights = grammar.weights;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const RuleLabel& rule = grammar.rules[i];
        for (const std::string& tag : rule.tags) {
            if (curve_choice.favour.contains(tag))
                weights[i] *= std::max(curve_choice.favour.at(tag), least_factor);
        }
        if (curve_choice.skill && rule.skill &&
            !rule.skill->contains(static_cast<int>(*curve_choice.skill))) {
            weights[i] *= unsuited;
        }
    }
    return weights;
}

/// The design's length and required rooms are for a whole round, so the played part counts against them.
SearchSettings settings_after(const Design& design, const Plan& plan, int reached) {
    SearchSettings settings = design.search;
    for (int played = design.round_of(reached).first; played < reached; ++played) {
        if (settings.length) {
            const int rooms = static_cast<int>(plan.segments[played].tasks.size());
            settings.length = {std::max(settings.length->least - rooms, 1),
                               std::max(settings.length->most - rooms, 1)};
        }
        if (settings.required.empty()) continue;
        for (const Node& node : segment_of(design, plan, played).nodes) {
            const auto met = std::ranges::find(settings.required, node.terminal->symbol);
            if (met != settings.required.end()) settings.required.erase(met);
        }
    }
    return settings;
}

/// Whether the terminal is the pinned one, or one for which the pinned variant can stand in.
bool meets_pin(const Grammar& grammar, const Terminal& terminal, const Pin& pin) {
    const auto is_the_terminal = [&](int base) { return grammar.families[base].terminal.get() == &terminal; };
    return terminal.symbol == pin.symbol || std::ranges::any_of(grammar.families, [&](const Family& family) {
               return family.terminal->symbol == pin.symbol &&
                      std::ranges::any_of(family.bases, is_the_terminal);
           });
}

/// A segment of the searched length that holds the pinned rooms, its other rooms as near the curve as they
/// come.
SegmentTrace pinned_trace(const Design& design, const SegmentDesign& wanted, const PlannedSegment& searched,
                          const Weights& weights, Random& random) {
    SegmentSpec spec = wanted.spec;
    const int length = static_cast<int>(searched.tasks.size());
    spec.rooms = {length, length};
    SegmentTrace trace = searched.trace;
    Segment segment = rebuild(design.grammar, spec, trace);
    constexpr int most_rooms_drawn = 400'000;
    for (int tries = most_rooms_drawn / length; tries > 0; --tries) {
        const std::vector<const Node*> tasks = tasks_of(segment);
        const auto holds = [&](const Pin& pin) {
            return meets_pin(design.grammar, *tasks.at(pin.room)->terminal, pin);
        };
        if (std::ranges::all_of(wanted.pins, holds)) {
            for (int i = 0; i < length; ++i)
                trace.levels[i] = nearest_level(*tasks[i]->terminal, searched.tasks[i].target);
            for (const Pin& pin : wanted.pins) {
                trace.levels[pin.room] = nearest_level(*tasks[pin.room]->terminal, pin.difficulty);
            }
            return trace;
        }
        Derivation drawn = draw_derivation(design.grammar, spec, weights, random);
        trace.choices = std::move(drawn.choices);
        segment = std::move(drawn.segment);
    }
    throw InputError(wanted.pins.front().place,
                     fmt::format("the grammar gave no floor of {} rooms with these pins", length),
                     "remove a pin, or fix the floor's rooms or its trace");
}

/// Narrows the number of rooms to what the designer's trace or pins need.
SegmentSpec spec_to_search(const Grammar& grammar, const SegmentDesign& segment) {
    SegmentSpec spec = segment.spec;
    if (segment.trace) {
        // Without the rules applied by hand, which can give a length that no search could.
        const int length = count_tasks(derive_with_edits(grammar, spec, {segment.trace->choices})->segment);
        spec.rooms = {length, length};
        return spec;
    }
    for (const Pin& pin : segment.pins) {
        CountRange rooms = spec.rooms.value_or(CountRange{1, max_segment_rooms});
        rooms.least = std::max(rooms.least, pin.room + 1);
        if (rooms.least > rooms.most) {
            throw InputError(
                pin.place,
                fmt::format("room {} is pinned, but the floor has at most {}", pin.room + 1, rooms.most),
                "pin an earlier room");
        }
        spec.rooms = rooms;
    }
    return spec;
}

/// Shares the progress of the searched rooms among those of the trace.
void spread_tasks(PlannedSegment& planned, const Curve& curve) {
    const std::size_t count = planned.trace.levels.size();
    if (count == planned.tasks.size()) return;
    const double from = planned.tasks.front().progress;
    const double stride = (planned.tasks.back().progress - from) / std::max<double>(count - 1, 1);
    planned.tasks.clear();
    for (std::size_t i = 0; i < count; ++i)
        planned.tasks.push_back({from + i * stride, curve.at(from + i * stride)});
}

void take_segment(PlannedSegment& planned, const Segment& segment) {
    planned.rooms = static_cast<int>(segment.nodes.size());
    for (std::size_t i = 0; const Node* task : tasks_of(segment))
        planned.tasks[i++].planned = task->difficulty;
}

double plan_fitness(const Plan& plan, int from_segment, const Curve& curve, Fitness kind) {
    const double from = plan.progress_at(from_segment);
    std::vector<double> places;
    for (int i = from_segment; i < std::ssize(plan.segments); ++i) {
        for (const PlannedRoom& room : plan.segments[i].tasks) {
            places.push_back(from < 1 ? (room.progress - from) / (1 - from) : 0);
        }
    }
    return places.empty()
               ? 0
               : fitness(kind, sample(curve, from), sample(plan.difficulties(from_segment), places));
}

[[noreturn]] void refuse_long_run(const Design& design, long rooms) {
    throw InputError(design.place,
                     fmt::format("its {} floors have at least {} task rooms, and the limit of a run is {}",
                                 design.segments.size(), rooms, max_run_rooms),
                     design.endless ? "give --floors a smaller number" : "lower the segments' `rooms`");
}

}  // namespace

void require_short_run(const Design& design) {
    long rooms = 0;
    for (const SegmentDesign& segment : design.segments) rooms += segment.fewest_rooms;
    if (rooms > max_run_rooms) refuse_long_run(design, rooms);
}

std::vector<const Node*> tasks_of(const Segment& segment) {
    std::vector<const Node*> tasks;
    for (const Node& node : segment.nodes) {
        if (node.terminal->role == Role::task) tasks.push_back(&node);
    }
    return tasks;
}

int nearest_level(const Terminal& terminal, double difficulty) {
    const auto off = [&](double level) { return std::abs(level - difficulty); };
    return static_cast<int>(std::ranges::min_element(terminal.levels, {}, off) - terminal.levels.begin());
}

int Plan::first_room(int segment) const {
    int id = 0;
    for (int i = 0; i < segment; ++i) id += segments[i].rooms;
    return id;
}

std::vector<double> Plan::difficulties(int from_segment) const {
    std::vector<double> values;
    for (int i = from_segment; i < std::ssize(segments); ++i) {
        for (const PlannedRoom& room : segments[i].tasks) values.push_back(room.planned);
    }
    return values;
}

double Plan::progress_at(int segment) const {
    return segment == 0 ? 0 : segments[segment].tasks.front().progress;
}

Trace Plan::trace() const {
    Trace all;
    for (const PlannedSegment& segment : segments) all.push_back(segment.trace);
    return all;
}

Plan first_plan(const Design& design, Seed seed) {
    require_short_run(design);
    Plan plan;
    extend_plan(design, plan, static_cast<int>(design.segments.size()) - 1, {.curve = design.start}, seed);
    if (const auto rooms = std::ssize(plan.difficulties()); rooms > max_run_rooms)
        refuse_long_run(design, rooms);
    return plan;
}

void extend_plan(const Design& design, Plan& plan, int segment, const CurveChoice& curve_choice, Seed seed) {
    while (std::ssize(plan.segments) <= segment)
        plan = replan(design, plan, static_cast<int>(plan.segments.size()), curve_choice, seed);
}

Plan replan(const Design& design, Plan plan, int reached, const CurveChoice& curve_choice, Seed seed) {
    const Round round = design.round_of(reached);
    SearchProblem problem{.grammar = design.grammar,
                          .target = design.curve(curve_choice.curve),
                          .from = reached == round.first ? 0 : plan.progress_at(reached),
                          .weights = weights_under(design.grammar, curve_choice)};
    if (curve_choice.shift != 0)
        problem.target.difficulty = design.shifted_curve(curve_choice.curve, curve_choice.shift);
    for (int i = reached; i < round.end; ++i)
        problem.specs.push_back(spec_to_search(design.grammar, design.segments[i]));
    if (reached > round.first) problem.previous = plan.segments[reached - 1].tasks.back().planned;
    const Seed stream = seed.stream("mission").stream(reached);
    SearchSettings settings = settings_after(design, plan, reached);
    if (const auto named = std::ranges::find(profile_names(), curve_choice.profile);
        named != profile_names().end())
        settings.profile = static_cast<Profile>(named - profile_names().begin());
    const SearchResult found = search(problem, settings, stream);

    plan.segments.resize(reached);
    plan.fitness = found.fitness;
    bool overruled = false;
    const bool has_variants =
        std::ranges::any_of(design.grammar.families, [](const Family& one) { return !one.bases.empty(); });
    auto aim = found.rooms.begin();
    for (std::size_t i = 0; i < found.segments.size(); ++i) {
        PlannedSegment& planned = plan.segments.emplace_back(PlannedSegment{curve_choice, found.trace[i]});
        for (std::size_t n = planned.trace.levels.size(); n > 0; --n, ++aim) {
            planned.tasks.push_back({aim->progress, aim->target});
        }
        const SegmentDesign& wanted = design.segments[reached + i];
        if (!wanted.trace && wanted.pins.empty() && !has_variants) {
            take_segment(planned, found.segments[i]);
            continue;
        }
        Random random(stream.stream("pins").stream(i));
        if (wanted.trace) {
            planned.trace = *wanted.trace;
        } else if (!wanted.pins.empty()) {
            planned.trace = pinned_trace(design, wanted, planned, problem.weights, random);
        }
        spread_tasks(planned, problem.target.difficulty);
        if (has_variants && !wanted.trace) choose_variants(design, plan, stream.stream("variants").stream(i));
        take_segment(planned, rebuild(design.grammar, wanted.spec, planned.trace));
        overruled = true;
    }
    if (overruled)
        plan.fitness = plan_fitness(plan, reached, problem.target.difficulty, design.search.fitness);
    return plan;
}

Segment segment_of(const Design& design, const Plan& plan, int segment) {
    return rebuild(design.grammar, design.segments.at(segment).spec, plan.segments.at(segment).trace);
}

Mission mission_of(const Design& design, const Plan& plan) {
    std::vector<SegmentSpec> specs;
    for (const SegmentDesign& segment : design.segments) specs.push_back(segment.spec);
    return rebuild(design.grammar, specs, plan.trace());
}

Plan plan_imported(const Design& design, Segment& segment, const std::vector<bool>& has_difficulty) {
    const Curve& curve = design.curve(design.start).difficulty;
    // Each room stands at the middle of its time, as in the search.
    const bool over_time = design.curve(design.start).over == Axis::time;
    std::vector<double> places;
    for (double before = 0; const Node* task : tasks_of(segment)) {
        const double length = over_time ? task->terminal->seconds : 1;
        places.push_back(places.empty() ? 0 : places.back() + (before + length) / 2);
        before = length;
    }
    PlannedSegment planned{.curve_choice = {.curve = design.start},
                           .rooms = static_cast<int>(segment.nodes.size())};
    for (std::size_t i = 0; i < segment.nodes.size(); ++i) {
        Node& node = segment.nodes[i];
        if (node.terminal->role != Role::task) continue;
        const double progress = places[planned.tasks.size()] / std::max(places.back(), 1.0);
        if (!has_difficulty[i]) node.difficulty = curve.at(progress);
        planned.tasks.push_back({progress, curve.at(progress), node.difficulty});
    }
    Plan plan{{planned}};
    plan.fitness = plan_fitness(plan, 0, curve, design.search.fitness);
    return plan;
}

}  // namespace crescendo
