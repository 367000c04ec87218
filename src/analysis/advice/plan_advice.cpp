// Finds the parts of a curve that the rooms, as they were built, do not follow.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/advice/advice.hpp"

namespace crescendo {
namespace {

/// A shallower dip or peak is lost in the spread of one room's loss.
constexpr double least_depth = 0.2;
/// A dip or peak is missed if the rooms keep less than this share of its depth.
constexpr double least_kept = 2.0 / 3;
/// So many rooms wide, one is sure to be kept.
constexpr double ample_rooms = 2;
constexpr double least_plan_miss = 0.15;
constexpr int stretch_count = 10;

struct BuiltRoom {
    int unit = 0;
    const RoomFacts* facts = nullptr;
    const event::Floor* floor = nullptr;
};

/// How far over its curve a room was built. The edge that its hero keeps is meant, and is no miss.
double plan_miss(const RoomFacts& room) {
    return room.planned / room.edge - room.target;
}

/// The task rooms built for one go along the curve: a run's, or one round's of an endless run.
struct Pass {
    const event::RunStart* start = nullptr;
    std::vector<BuiltRoom> rooms;  ///< By progress.

    double from() const { return rooms.front().facts->progress; }
    double to() const { return rooms.back().facts->progress; }
};

std::vector<Pass> passes_of(const Cohort& cohort) {
    std::vector<Pass> passes;
    const auto progress = [](const BuiltRoom& room) { return room.facts->progress; };
    for (std::size_t run = 0; run < cohort.runs.size(); ++run) {
        const event::RunStart* start = &cohort.runs[run]->start();
        for (const event::Floor& floor : cohort.runs[run]->floors()) {
            std::vector<BuiltRoom> rooms;
            for (const RoomFacts& facts : floor.rooms) {
                if (facts.task && facts.progress <= 1) rooms.push_back({cohort.unit_of[run], &facts, &floor});
            }
            if (rooms.empty()) continue;
            std::ranges::sort(rooms, {}, progress);
            if (passes.empty() || passes.back().start != start ||
                progress(rooms.front()) < passes.back().to())
                passes.push_back({start});
            passes.back().rooms.insert(passes.back().rooms.end(), rooms.begin(), rooms.end());
        }
    }
    return passes;
}

/// A dip, or a peak, that is at most `ample_rooms` wide at its rim.
struct Turn {
    double sign = 1;  ///< -1 for a peak.
    double from = 0;
    double to = 0;
    double at = 0;
    double width = 0;  ///< At half its depth.
    double rim = 0;
    double depth = 0;
};

/// Each value becomes the highest within `reach` of it or, with a `sign` of -1, the lowest.
std::vector<double> dilated(const std::vector<double>& values, std::int64_t reach, double sign) {
    std::vector<double> result;
    for (std::int64_t i = 0; i < std::ssize(values); ++i) {
        const auto near = std::span(values.begin() + std::max<std::int64_t>(i - reach, 0),
                                    values.begin() + std::min(i + reach + 1, std::ssize(values)));
        result.push_back(sign > 0 ? std::ranges::max(near) : std::ranges::min(near));
    }
    return result;
}

/// By morphological closing, which fills each narrow dip to its rim and leaves the rest of a curve alone.
std::vector<Turn> narrow_turns(const std::vector<double>& drawn, double spacing, double sign) {
    const std::int64_t last = std::ssize(drawn) - 1;
    const double step = 1.0 / last;
    const auto reach = static_cast<std::int64_t>(std::ceil(ample_rooms * spacing / step / 2));
    const std::vector<double> filled = dilated(dilated(drawn, reach, sign), reach, -sign);
    const auto depth = [&](std::int64_t i) { return sign * (filled[i] - drawn[i]); };
    std::vector<Turn> turns;
    for (std::int64_t end = 0; end <= last; ++end) {
        const std::int64_t first = end;
        std::int64_t deepest = first;
        for (; end <= last && depth(end) > 0; ++end) deepest = depth(end) > depth(deepest) ? end : deepest;
        // What slopes to an end of the curve is no turn, and a room stands there.
        if (depth(deepest) < least_depth || first == 0 || end > last) continue;
        Turn turn{sign, first * step, (end - 1) * step, 0, 0, filled[deepest], depth(deepest)};
        for (std::int64_t i = first; i < end; ++i) {
            if (depth(i) < turn.depth / 2) continue;
            turn.width += step;
            turn.at += i * step * step;
        }
        turn.at /= turn.width;
        turns.push_back(turn);
    }
    return turns;
}

/// The share of the turn's depth that the best room near it has. Nothing if the pass did not follow it.
std::optional<double> kept_of(const Turn& turn, const Pass& pass, double spacing) {
    if (pass.from() > turn.from || pass.to() < turn.to) return std::nullopt;
    double kept = 0;
    for (const auto& [unit, facts, floor] : pass.rooms) {
        if (facts->progress < turn.from - spacing / 2 || facts->progress > turn.to + spacing / 2) continue;
        if (floor->curve != pass.start->curve) return std::nullopt;
        const double unshifted = plan_miss(*facts) + facts->start_target.value_or(facts->target);
        kept = std::max(kept, turn.sign * (turn.rim - unshifted) / turn.depth);
    }
    return std::min(kept, 1.0);
}

Advice advice_on_turn(const Turn& turn, const std::string& curve, double spacing, double kept,
                      std::int64_t passes) {
    const char* const shape = turn.sign > 0 ? "dip" : "peak";
    const double extreme = turn.rim - turn.sign * turn.depth;
    const double reach = 0.6 * spacing;  // A flat part that is wider than the spacing must hold a room.
    return {
        .kind = shape,
        .subject = curve,
        .finding = fmt::format("The {} at {:.2g} is too narrow for {:.0f} rooms.", shape,
                               std::round(turn.at * 100) / 100, 1 + 1 / spacing),
        .evidence = fmt::format(
            "The curve `{}` goes from {:.2f} to {:.2f} there. Halfway, the {} is {:.3f} wide, "
            "and rooms are {:.3f} apart. Over {}, the nearest that a room came was {:.2f} on average.",
            curve, turn.rim, extreme, shape, turn.width, spacing, counted(passes, "plan"),
            turn.rim - turn.sign * turn.depth * kept),
        .edit = fmt::format("In `{}` under `[curves]`, widen it, so that it stays at {:.2f} from {:.2f} to "
                            "{:.2f}. Or give the `[[segment]]` tables more `rooms`: about {:.0f} in all.",
                            curve, extreme, std::max(turn.at - reach, 0.0), std::min(turn.at + reach, 1.0),
                            1 + ample_rooms / turn.width),
        .worth = turn.depth * (1 - kept)};
}

/// The passes are of one curve. Takes the rooms near each missed turn out of `rooms`.
std::vector<Advice> advise_on_turns(const std::vector<Pass>& passes, int units, double risk,
                                    std::vector<BuiltRoom>& rooms) {
    const event::RunStart& start = *passes.front().start;
    double covered = 0;
    double gaps = 0;
    for (const Pass& pass : passes) {
        covered += pass.to() - pass.from();
        gaps += std::ssize(pass.rooms) - 1;
    }
    if (covered <= 0) return {};
    const double spacing = covered / gaps;
    std::vector<Turn> turns = narrow_turns(start.drawn, spacing, 1);
    std::ranges::copy(narrow_turns(start.drawn, spacing, -1), std::back_inserter(turns));
    std::vector<Advice> advice;
    for (const Turn& turn : turns) {
        UnitSums sums(units);
        std::int64_t count = 0;
        for (const Pass& pass : passes) {
            const std::optional<double> kept = kept_of(turn, pass, spacing);
            if (kept) sums.add(pass.rooms.front().unit, *kept);
            count += kept.has_value();
        }
        const Measure kept = sums.mean();
        // That a turn can fall between two rooms is geometry, and needs no more than one plan to show it.
        // The tip of any wide V is one room wide, so this must be less.
        const bool certain =
            turn.width < 0.75 * spacing ||
            (kept.units >= least_units && kept.interval(risk / std::ssize(turns)).high < least_kept);
        const bool missed =
            count > 0 && kept.value < least_kept && turn.depth * (1 - kept.value) >= least_plan_miss;
        if (!missed || !certain) continue;
        advice.push_back(advice_on_turn(turn, start.curve, spacing, kept.value, count));
        std::erase_if(rooms, [&](const BuiltRoom& room) {
            return room.floor->curve == start.curve && room.facts->progress >= turn.from - spacing &&
                   room.facts->progress <= turn.to + spacing;
        });
    }
    return advice;
}

/// Rooms, by the tenth of a curve's progress that they lie in.
using Stretches = std::map<int, std::vector<BuiltRoom>>;

Advice advice_on_stretches(const std::string& curve, const Stretches& stretches, std::int64_t runs) {
    double targets = 0;
    double misses = 0;
    int rooms = 0;
    std::map<std::string, double> misses_by_symbol;
    std::string where;
    for (const auto& [tenth, stretch] : stretches) {
        for (const auto& [unit, facts, floor] : stretch) {
            targets += facts->target;
            misses += plan_miss(*facts);
            misses_by_symbol[facts->symbol] += std::abs(plan_miss(*facts));
            ++rooms;
        }
        if (!stretches.contains(tenth - 1))
            where += fmt::format("{}from {:g}", where.empty() ? "" : " and ", 1.0 * tenth / stretch_count);
        if (!stretches.contains(tenth + 1)) where += fmt::format(" to {:g}", (tenth + 1.0) / stretch_count);
    }
    const auto worst =
        std::ranges::max_element(misses_by_symbol, {}, [](const auto& one) { return one.second; });
    return {
        .kind = "reach",
        .subject = curve,
        .finding = fmt::format("Rooms are built {:.2f} {} the curve `{}` {}.", std::abs(misses) / rooms,
                               misses > 0 ? "over" : "under", curve, where),
        .evidence = fmt::format("It asks for {:.2f} there, and {} were planned at {:.2f}.", targets / rooms,
                                counted(rooms, "room"), (targets + misses) / rooms),
        .edit = fmt::format("In the grammar, let the `levels` of `terminal {}` go {}, or soften the curve. "
                            "`crescendo check DESIGN` tells what holds the search back.",
                            worst->first, misses > 0 ? "lower" : "higher"),
        .worth = std::abs(misses) / runs};
}

std::vector<Advice> advise_on_stretches(const Cohort& cohort, const std::vector<BuiltRoom>& rooms,
                                        double risk) {
    std::map<std::pair<std::string, int>, std::vector<BuiltRoom>> by_curve_and_tenth;
    for (const BuiltRoom& room : rooms) {
        const int tenth = std::min(static_cast<int>(room.facts->progress * stretch_count), stretch_count - 1);
        by_curve_and_tenth[{room.floor->curve, tenth}].push_back(room);
    }
    // By curve, and by whether the rooms are too hard.
    std::map<std::pair<std::string, bool>, Stretches> missed;
    for (const auto& [key, stretch] : by_curve_and_tenth) {
        UnitSums misses(cohort.units);
        for (const auto& [unit, facts, floor] : stretch) misses.add(unit, plan_miss(*facts));
        const Measure miss = misses.mean();
        if (miss.units >= least_units && std::abs(miss.value) >= least_plan_miss &&
            miss.beyond(least_plan_miss / 2, risk / std::ssize(by_curve_and_tenth)))
            missed[{key.first, miss.value > 0}][key.second] = stretch;
    }
    std::vector<Advice> advice;
    for (const auto& [key, stretches] : missed)
        advice.push_back(advice_on_stretches(key.first, stretches, std::ssize(cohort.runs)));
    return advice;
}

}  // namespace

std::vector<Advice> advise_on_plans(const Cohort& cohort, double risk) {
    constexpr std::size_t most_samples = 2001;
    std::vector<BuiltRoom> rooms;
    // Designers change a curve and keep its name.
    std::map<std::pair<std::string, std::vector<double>>, std::vector<Pass>> by_curve;
    for (const Pass& pass : passes_of(cohort)) {
        std::ranges::copy(pass.rooms, std::back_inserter(rooms));
        const std::vector<double>& drawn = pass.start->drawn;
        if (drawn.size() > 2 && drawn.size() <= most_samples)
            by_curve[{pass.start->curve, drawn}].push_back(pass);
    }
    std::vector<Advice> advice;
    for (const auto& [curve, passes] : by_curve) {
        std::ranges::move(advise_on_turns(passes, cohort.units, risk / 2 / std::ssize(by_curve), rooms),
                          std::back_inserter(advice));
    }
    std::ranges::move(advise_on_stretches(cohort, rooms, risk / 2), std::back_inserter(advice));
    return advice;
}

}  // namespace crescendo
