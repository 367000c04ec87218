#include "design/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "curve/points.hpp"
#include "design/floor_search.hpp"
#include "design/kept_segment.hpp"
#include "design/ties.hpp"
#include "mission/grammar/derive.hpp"
#include "mission/grammar/variants.hpp"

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

Segment segment_from(const Design& design, int index, const SegmentTrace& trace) {
    const SegmentDesign& wanted = design.segments.at(index);
    if (!wanted.kept) return rebuild(design.grammar, wanted.spec, trace);
    Segment segment = kept_segment(design.grammar, wanted);
    // They fit, but for a floor that was played before it was kept, whose levels nothing needs.
    assign_levels(segment, trace.levels);
    return segment;
}

/// Gives each room the level that is nearest to its target, or to its pin.
void fit_levels(const Design& design, int index, const Segment& segment, PlannedSegment& planned) {
    const Curve& drawn = design.curve(planned.curve_choice.curve).difficulty;
    const std::vector<Pin>& pins = design.segments[index].pins;
    planned.trace.levels.clear();
    for (int task = 0; const Node* node : tasks_of(segment)) {
        const Terminal& terminal = *node->terminal;
        const PlannedRoom& room = planned.tasks[task];
        const auto pin = std::ranges::find(pins, task++, &Pin::room);
        // A kept room that was quiet is so again wherever the curve rests.
        const bool rests = !terminal.stands_in_for.empty() && terminal.levels.front() == 0 &&
                           drawn.at(room.progress) <= rest_difficulty;
        planned.trace.levels.push_back(nearest_level(terminal, pin != pins.end() ? pin->difficulty
                                                               : rests           ? 0
                                                                                 : room.target));
    }
}

/// It lists the floor's variants, so that later floors avoid repeating them.
void plan_kept(const Design& design, int index, PlannedSegment& planned) {
    const Segment segment = kept_segment(design.grammar, design.segments[index]);
    const std::vector<Family>& families = design.grammar.families;
    planned.trace = {};
    fit_levels(design, index, segment, planned);
    for (const Node* task : tasks_of(segment)) {
        const auto variant = std::ranges::find_if(families, [&](const Family& one) {
            return !one.bases.empty() && one.terminal->symbol == task->terminal->symbol;
        });
        planned.trace.variants.push_back(
            variant == families.end() ? 0 : static_cast<int>(variant - families.begin()));
    }
    if (std::ranges::max(planned.trace.variants) == 0) planned.trace.variants.clear();
}

/// Where the search of the floors from `reached` on begins.
double start_of_search(const Design& design, const Plan& plan, int reached) {
    const int first = design.round_of(reached).first;
    if (reached == first) return 0;
    const auto before =
        std::ranges::find(design.curves, plan.segments[reached].curve_choice.curve, &NamedCurve::name);
    if (before == design.curves.end() || before->target.ties.empty()) return plan.progress_at(reached);
    // Its ties have moved the rooms, and another curve knows nothing of those.
    const auto all = static_cast<double>(plan.difficulties(first).size());
    return (all - static_cast<double>(plan.difficulties(reached).size())) / (all - 1);
}

/// The floors of the round before `reached`.
std::vector<Segment> played_floors(const Design& design, const Plan& plan, int reached) {
    std::vector<Segment> floors;
    for (int i = design.round_of(reached).first; i < reached; ++i) {
        try {
            floors.push_back(segment_of(design, plan, i));
        } catch (const InputError&) {
            // The design was edited since, so only the number of its rooms is known.
            const auto unknown = std::make_shared<const Terminal>(Terminal{.levels = {0}});
            floors.push_back({std::vector<Node>(plan.segments[i].tasks.size(), {unknown})});
        }
    }
    return floors;
}

/// The problem with its curves bent so that each tied point lies where the search has put its room.
SearchProblem bent_to_ties(SearchProblem problem, const SearchResult& found, std::vector<Segment> floors) {
    floors.insert(floors.end(), found.segments.begin(), found.segments.end());
    const std::vector<double> progress = room_progress(problem.target, floors);
    std::vector<CurvePoint> moves;
    for (std::size_t room = progress.size() - found.rooms.size(); const RoomAim& aim : found.rooms) {
        if (moves.empty() || aim.progress > moves.back().x + 1e-6)
            moves.push_back({aim.progress, progress[room]});
        ++room;
    }
    if (moves.size() < 2) return problem;
    const Curve moved = curve_through(moves, Interpolation::linear, {});
    const auto bend = [&](Curve& curve) { curve = Curve([&](double x) { return curve.at(moved.at(x)); }); };
    bend(problem.target.difficulty);
    if (problem.target.hazards) bend(*problem.target.hazards);
    if (problem.target.navigation) bend(*problem.target.navigation);
    return problem;
}

/// Where ties move the rooms, the first search finds how many there are, and a second which suit their
/// places.
SearchResult search_round(const Design& design, const Plan& plan, int reached, const SearchProblem& problem,
                          const SearchSettings& settings, Seed seed) {
    SearchResult found = search_floors(design, problem, settings, reached, seed);
    if (problem.target.ties.empty()) return found;
    std::vector<int> lengths;
    for (const Segment& segment : found.segments) lengths.push_back(count_tasks(segment));
    return search_floors(design, bent_to_ties(problem, found, played_floors(design, plan, reached)), settings,
                         reached, seed, lengths);
}

/// Moves the rooms from `reached` on so that the tied ones stand at their points, and fits their levels.
/// `start` is where the first stood under the same curve.
void place_by_ties(const Design& design, const SearchProblem& problem, int reached,
                   std::optional<double> start, Plan& plan, Seed seed) {
    std::vector<Segment> floors = played_floors(design, plan, reached);
    const int first = design.round_of(reached).first;
    int room = 0;
    for (const Segment& played : floors) room += count_tasks(played);
    for (int i = reached; i < std::ssize(plan.segments); ++i) floors.push_back(segment_of(design, plan, i));
    draw_tied_rooms(design, problem, reached, plan, floors, seed);
    const std::vector<double> progress =
        room_progress(problem.target, floors, start ? std::optional(Standing{room, *start}) : std::nullopt);
    for (int i = reached; i < std::ssize(plan.segments); ++i) {
        PlannedSegment& planned = plan.segments[i];
        planned.tasks.resize(count_tasks(floors[i - first]));
        for (PlannedRoom& task : planned.tasks) {
            task.progress = progress[room++];
            task.target = problem.target.difficulty.at(task.progress);
        }
        if (!design.segments[i].trace) fit_levels(design, i, floors[i - first], planned);
    }
}

/// Puts the designer's kept floor, trace or pins in place of what was searched.
void overrule(const Design& design, int index, const SearchProblem& problem, PlannedSegment& planned,
              Seed seed) {
    const SegmentDesign& wanted = design.segments[index];
    if (wanted.kept) {
        plan_kept(design, index, planned);
    } else if (wanted.trace) {
        planned.trace = *wanted.trace;
        spread_tasks(planned, problem.target.difficulty);
    } else if (!wanted.pins.empty()) {
        Random random(seed);
        planned.trace = pinned_trace(design, wanted, planned, problem.weights, random);
    }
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

[[noreturn]] void refuse_long_run(const Design& design, std::int64_t rooms) {
    throw InputError(design.place,
                     fmt::format("its {} floors have at least {} task rooms, and the limit of a run is {}",
                                 design.segments.size(), rooms, max_run_rooms),
                     design.endless ? "give --floors a smaller number" : "lower the segments' `rooms`");
}

}  // namespace

void require_short_run(const Design& design) {
    std::int64_t rooms = 0;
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
                          .from = start_of_search(design, plan, reached),
                          .weights = weights_under(design.grammar, curve_choice)};
    if (curve_choice.shift != 0)
        problem.target.difficulty = design.shifted_curve(curve_choice.curve, curve_choice.shift);
    if (reached > round.first) problem.previous = plan.segments[reached - 1].tasks.back().planned;
    const Seed stream = seed.stream("mission").stream(reached);
    SearchSettings settings = settings_after(design, plan, reached);
    if (const auto named = std::ranges::find(profile_names(), curve_choice.profile);
        named != profile_names().end())
        settings.profile = static_cast<Profile>(named - profile_names().begin());
    const SearchResult found = search_round(design, plan, reached, problem, settings, stream);

    std::optional<double> start;
    if (reached > round.first && plan.segments[reached].curve_choice.curve == curve_choice.curve)
        start = plan.progress_at(reached);
    plan.segments.resize(reached);
    auto aim = found.rooms.begin();
    for (int i = 0; i < std::ssize(found.segments); ++i) {
        PlannedSegment& planned = plan.segments.emplace_back(PlannedSegment{curve_choice, found.trace[i]});
        for (std::size_t n = planned.trace.levels.size(); n > 0; --n, ++aim)
            planned.tasks.push_back({aim->progress, aim->target});
        overrule(design, reached + i, problem, planned, stream.stream("pins").stream(i));
    }
    const bool has_ties = !problem.target.ties.empty();
    if (has_ties) place_by_ties(design, problem, reached, start, plan, stream.stream("ties"));

    bool overruled = false;
    const bool has_variants =
        std::ranges::any_of(design.grammar.families, [](const Family& one) { return !one.bases.empty(); });
    for (int i = 0; i < std::ssize(found.segments); ++i) {
        const SegmentDesign& wanted = design.segments[reached + i];
        const bool is_fixed = wanted.trace || wanted.kept;
        if (has_variants && !is_fixed)
            choose_variants(design, plan, reached + i, stream.stream("variants").stream(i));
        const bool as_found = !is_fixed && wanted.pins.empty() && !has_variants && !has_ties;
        if (as_found) take_segment(plan.segments[reached + i], found.segments[i]);
        if (!as_found) take_segment(plan.segments[reached + i], segment_of(design, plan, reached + i));
        overruled = overruled || !as_found;
    }
    plan.fitness = overruled ? plan_fitness(plan, reached, problem.target.difficulty, design.search.fitness)
                             : found.fitness;
    return plan;
}

Segment segment_of(const Design& design, const Plan& plan, int segment) {
    Segment floor = segment_from(design, segment, plan.segments.at(segment).trace);
    Node& exit = floor.nodes[floor.exit];
    const SegmentDesign& drawn = design.segments[segment];
    if (const int family = drawn.last_room; family >= 0 && !drawn.kept && exit.difficulty > 0) {
        Terminal terminal = *design.grammar.families[family].terminal;
        terminal.levels = exit.terminal->levels;  // The trace counts in these.
        exit.terminal = std::make_shared<const Terminal>(std::move(terminal));
    }
    // A kept or endless floor has no end room, so the run would end as the hero walked into its last fight.
    if (segment + 1 == std::ssize(design.segments) && exit.is_task() && !exit.terminal->boss) {
        exit.gives.push_back(static_cast<int>(floor.tokens.size()));
        floor.tokens.push_back({TokenKind::cleared, "Last seal"});
    }
    return floor;
}

Mission mission_of(const Design& design, const Plan& plan) {
    Mission mission;
    for (int i = 0; i < std::ssize(design.segments); ++i)
        mission.segments.push_back(segment_of(design, plan, i));
    return mission;
}

SearchResult replay_run(const Design& design, const Trace& trace) {
    const Target& target = design.curve(design.start);
    SearchResult result = replay({design.grammar, design.specs(), target}, design.search, trace);
    for (int i = 0; i < std::ssize(trace); ++i) {
        if (design.segments[i].kept) result.segments[i] = segment_from(design, i, trace[i]);
    }
    if (target.ties.empty()) return result;
    const std::vector<double> progress = room_progress(target, result.segments);
    for (std::size_t i = 0; i < progress.size(); ++i)
        result.rooms[i] = {progress[i], target.difficulty.at(progress[i])};
    result.fitness = fitness(design.search.fitness, sample(target.difficulty),
                             sample(task_difficulties(result.segments), progress));
    return result;
}

Plan plan_imported(const Design& design, Segment& segment, const std::vector<bool>& has_difficulty) {
    const Curve& curve = design.curve(design.start).difficulty;
    const std::vector<double> places = room_progress(design.curve(design.start), {&segment, 1});
    PlannedSegment planned{.curve_choice = {.curve = design.start},
                           .rooms = static_cast<int>(segment.nodes.size())};
    for (std::size_t i = 0; i < segment.nodes.size(); ++i) {
        Node& node = segment.nodes[i];
        if (node.terminal->role != Role::task) continue;
        const double progress = places[planned.tasks.size()];
        if (!has_difficulty[i]) node.difficulty = curve.at(progress);
        planned.tasks.push_back({progress, curve.at(progress), node.difficulty});
    }
    Plan plan{{planned}};
    plan.fitness = plan_fitness(plan, 0, curve, design.search.fitness);
    return plan;
}

}  // namespace crescendo
