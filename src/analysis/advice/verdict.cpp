#include "analysis/advice/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "analysis/figures.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

/// A design plays as drawn if felt over planned is within this of 1.
constexpr double as_drawn_margin = 0.1;
/// An interval that reaches only so far on each side usually lies within that margin, or else leaves out 1.
constexpr double settling_reach = 0.055;
/// The standard deviation of a room's loss over its mean, in bots' play.
constexpr double usual_scatter = 0.65;
/// Of naming a cause that is none, in all of a study's verdicts. These are bounds: the real chance is
/// about 2%, beside the 5% that an interval leaves out 1 by chance.
constexpr double fights_risk = 0.08;
constexpr double plans_risk = 0.005;
constexpr std::size_t most_advice = 5;

/// How a cohort felt the design as a whole.
struct Overall {
    Measure log_ratio;
    bool after_rules = false;  ///< It is against the starting curve, after the first floor; else the plan.
    double aimed_at = 0;       ///< The sum of what it is against, over a run.

    bool is_as_drawn() const {
        const auto [low, high] = log_ratio.interval();
        return log_ratio.units >= least_units && std::exp(low) >= 1 - as_drawn_margin &&
               std::exp(high) <= 1 + as_drawn_margin;
    }

    bool is_off() const { return !is_as_drawn() && log_ratio.beyond(0, 0.05); }
};

Overall overall_of(const Cohort& cohort, bool after_rules) {
    Overall overall{.after_rules = after_rules};
    UnitSums sums(cohort.units);
    int rooms = 0;
    for (std::size_t run = 0; run < cohort.runs.size(); ++run) {
        const PlayRecord& record = *cohort.runs[run];
        const auto by_hand = std::ranges::find_if(record.checkpoints(), [](const event::Checkpoint& one) {
            return one.by == "designer" || one.by == "switch";
        });
        for (const RoomRecord& room : record.rooms()) {
            const bool ruled = room.segment > record.first_segment() &&
                               (by_hand == record.checkpoints().end() || room.segment < by_hand->segment);
            if (!room.measured() || (after_rules && !ruled)) continue;
            const std::optional<double> aim =
                after_rules ? starting_target(record, room) : room.facts.planned;
            if (!aim) continue;
            sums.add(cohort.unit_of[run], room.felt, *aim);
            overall.aimed_at += *aim / std::ssize(cohort.runs);
            ++rooms;
        }
    }
    overall.log_ratio = sums.log_mean();
    // A few runs can agree by chance.
    if (rooms > 0 && overall.log_ratio.units < least_units)
        overall.log_ratio.room_error = usual_scatter / std::sqrt(rooms);
    return overall;
}

/// Such as "15% harder than drawn".
std::string size_in_words(double log_ratio) {
    const double ratio = std::exp(log_ratio);
    if (ratio >= 2) return fmt::format("{:.1f} times as hard as drawn", ratio);
    return fmt::format("{:.0f}% {} than drawn", 100 * std::abs(ratio - 1), ratio > 1 ? "harder" : "easier");
}

std::string bias_in_words(const Cohort& cohort, double log_ratio) {
    return fmt::format("it is too {} for {}, about {}", log_ratio > 0 ? "hard" : "easy", cohort.players,
                       size_in_words(log_ratio));
}

std::string calibration_in_words(const Cohort& cohort) {
    if (cohort.kind != Cohort::Kind::people)
        return "Run `crescendo calibrate DESIGN --apply`, which fits the damage model to this design.";
    return fmt::format(
        "Run `crescendo calibrate DESIGN --logs FOLDER --apply`, which scales the damage model to these "
        "players. "
        "It needs the logs of at least {} testers.",
        least_units);
}

Advice advice_on_rules(const Cohort& cohort, const Overall& overall) {
    const bool hard = overall.log_ratio.value > 0;
    std::int64_t checkpoints = 0;
    std::int64_t acts = 0;
    double furthest = 0;
    for (const PlayRecord* run : cohort.runs) {
        for (const event::Checkpoint& one : run->checkpoints()) {
            ++checkpoints;
            acts += one.shift != 0 || one.curve_after != run->start().curve;
            furthest = hard ? std::min(furthest, one.shift) : std::max(furthest, one.shift);
        }
    }
    return {
        .kind = "rules",
        .subject = cohort.design,
        .finding = fmt::format("The rules leave it too {} for {}.", hard ? "hard" : "easy", cohort.players),
        .evidence =
            fmt::format("After the first floor, felt over the starting curve is {}. The curve was changed "
                        "or shifted after {} of {}, and the furthest shift {} was {:.2f}.",
                        times_in_words(overall.log_ratio), acts, counted(checkpoints, "checkpoint"),
                        hard ? "down" : "up", furthest),
        .edit = fmt::format("Let `shift` under `[adapt]` go {}, and have a `[[rule]]` with "
                            "`shift = \"start_next / ratio - curve_next\"`.{}",
                            hard ? "lower" : "higher",
                            cohort.kind == Cohort::Kind::people
                                ? " Or move the whole plan. " + calibration_in_words(cohort)
                                : ""),
        .worth = overall.aimed_at * std::abs(std::expm1(overall.log_ratio.value))};
}

Advice advice_on_model(const Cohort& cohort, const Measure& log_ratio, double planned) {
    return {
        .kind = "model",
        .subject = cohort.design,
        .finding = fmt::format("Fights as a whole are about {}.", size_in_words(log_ratio.value)),
        .evidence = fmt::format("Over {}, and apart from any other proven cause, felt over planned is {}.",
                                counted(std::ssize(cohort.runs), "run"), times_in_words(log_ratio)),
        .edit = calibration_in_words(cohort),
        .worth = planned * std::abs(std::expm1(log_ratio.value))};
}

std::string play_in_words(const Cohort& cohort, const Overall& overall) {
    std::map<std::string, int> outcomes;
    for (const PlayRecord* run : cohort.runs) ++outcomes[filled_in(outcome_of(*run), "_", " ")];
    std::vector<std::string> ends;
    for (const auto& [outcome, count] : outcomes) ends.push_back(fmt::format("{} {}", count, outcome));
    std::string text = fmt::format("{} by {}: {}.", counted(std::ssize(cohort.runs), "run"), cohort.players,
                                   fmt::join(ends, ", "));
    if (overall.log_ratio.units < least_units && !overall.is_off()) return text;
    return fmt::format("{} {} is {}.", text,
                       overall.after_rules ? "After the first floor, felt difficulty over the drawn curve"
                                           : "Felt difficulty over planned",
                       times_in_words(overall.log_ratio));
}

/// For an interval that neither lies within the margin nor leaves out 1.
std::string doubt_in_words(const Cohort& cohort, const Measure& log_ratio) {
    // A design that is far off shows it long before the interval is narrow.
    const double reach = std::max(settling_reach, std::abs(log_ratio.value) / 2 - as_drawn_margin);
    const std::string more = more_play_in_words(cohort, log_ratio.growth_for(reach, 0.05));
    if (log_ratio.units < least_units)
        return fmt::format("Judging how hard the fights are takes roughly {}.", more);
    const auto [low, high] = log_ratio.interval();
    return fmt::format(
        "So the design could be anywhere from {} to {}, and \"as drawn\" means within {:.0f}%. "
        "You can tell after about {}.",
        size_in_words(low), size_in_words(high), 100 * as_drawn_margin, more);
}

/// What is sure comes first, and then what is worth most.
std::vector<Advice> advice_for(const Cohort& cohort, const Overall& overall, const FightFindings& fights,
                               double share_of_risk) {
    std::vector<Advice> advice = fights.advice;
    std::ranges::copy(advise_on_plans(cohort, plans_risk * share_of_risk), std::back_inserter(advice));
    if (overall.after_rules) {
        if (overall.is_off()) advice.push_back(advice_on_rules(cohort, overall));
    } else if (std::ranges::any_of(fights.advice, &Advice::sure)) {
        // What the named causes leave over is less well known, so it must be further off.
        if (fights.log_ratio.beyond(std::log1p(as_drawn_margin), 0.05))
            advice.push_back(advice_on_model(cohort, fights.log_ratio, overall.aimed_at));
    } else if (cohort.kind != Cohort::Kind::other_bot && overall.is_off()) {
        advice.push_back(advice_on_model(cohort, overall.log_ratio, overall.aimed_at));
    }
    std::ranges::stable_sort(advice, std::greater(),
                             [](const Advice& one) { return std::pair(one.sure, one.worth); });
    advice.resize(std::min(advice.size(), most_advice));
    return advice;
}

Verdict verdict_of(const Cohort& cohort, double share_of_risk) {
    Overall overall = overall_of(cohort, cohort.adaptive);
    if (overall.log_ratio.units == 0) overall = overall_of(cohort, false);
    const bool judged = overall.after_rules || cohort.kind != Cohort::Kind::other_bot;
    const FightFindings fights = advise_on_fights(cohort, fights_risk * share_of_risk);
    Verdict verdict{.title = cohort.title,
                    .detail = play_in_words(cohort, overall),
                    .advice = advice_for(cohort, overall, fights, share_of_risk),
                    .digest = cohort.digest};

    const std::string name = cohort.title + (cohort.label.empty() ? "" : " (" + cohort.label + ")");
    if (const std::int64_t changes = std::ranges::count_if(verdict.advice, &Advice::sure); changes > 0) {
        verdict.state = "change";
        const std::string why = judged && overall.is_off() ? bias_in_words(cohort, overall.log_ratio.value)
                                                           : counted(changes, "change") + " would help";
        verdict.headline = fmt::format("{} does not play as drawn: {}.", name, why);
    } else if (!verdict.advice.empty()) {
        verdict.state = "suspect";
        verdict.headline = fmt::format("{} may not play as drawn: some rooms seem to miss their plan.", name);
    } else if (!judged) {
        verdict.state = "not_judged";
        verdict.headline = fmt::format("{} is not judged by these runs.", name);
        verdict.detail +=
            " A novice or an expert is meant to feel the curve only where rules have adapted it.";
    } else if (overall.is_as_drawn()) {
        verdict.state = "sound";
        verdict.headline = fmt::format("{} plays as drawn, and these runs show nothing to change.", name);
    } else {
        verdict.state = "too_few";
        verdict.headline = fmt::format("Too few runs to tell whether {} plays as drawn.", name);
    }

    if (judged && !overall.is_as_drawn() && !overall.is_off())
        verdict.detail += " " + doubt_in_words(cohort, overall.log_ratio);
    if (verdict.state == "sound" && fights.clear_enemies < fights.enemies) {
        verdict.detail += fmt::format(
            " {} of the {} kinds of enemy came too rarely to check: one of them could do double damage "
            "unnoticed.",
            fights.enemies - fights.clear_enemies, fights.enemies);
    }
    return verdict;
}

/// Advice on an older version would ask for changes that may have been made since.
void withhold_advice(const Cohort& cohort, Verdict& verdict) {
    if (verdict.advice.empty()) return;
    verdict.headline = fmt::format("{} ({}) {} as drawn.", cohort.title, cohort.label,
                                   verdict.state == "change" ? "did not play" : "may not have played");
    verdict.advice.clear();
    verdict.state = "superseded";
    verdict.detail +=
        " Advice is given only on the version with the newest logs. For advice on each, add --by design.";
}

/// Breaks lines between words, but never within backticks, so that a command can be copied.
std::string wrapped(const std::string& text, std::string line) {
    constexpr std::size_t columns = 100;
    const std::size_t indent = line.size();
    const std::string plain = one_line(text);
    std::string lines;
    std::string word;
    for (const std::string_view piece : split(plain, ' ')) {
        word += fmt::format("{}{}", word.empty() ? "" : " ", piece);
        if (std::ranges::count(word, '`') % 2 == 1) continue;
        if (line.size() > indent && line.size() + word.size() >= columns)
            lines += std::exchange(line, std::string(indent, ' ')) + '\n';
        line += (line.size() > indent ? " " : "") + std::exchange(word, "");
    }
    return lines + line + (word.empty() ? "" : " " + word) + '\n';
}

}  // namespace

std::vector<Verdict> verdicts_of(const Study& study) {
    const std::vector<Cohort> cohorts = cohorts_of(study);
    const auto is_tested = [](const Cohort& cohort) { return cohort.units >= least_units; };
    const double share_of_risk = 1 / std::max<double>(std::ranges::count_if(cohorts, is_tested), 1);
    std::vector<Verdict> verdicts;
    for (const Cohort& cohort : cohorts) {
        verdicts.push_back(verdict_of(cohort, share_of_risk));
        if (cohort.superseded && study.advises_newest_only) withhold_advice(cohort, verdicts.back());
    }
    return verdicts;
}

std::string verdicts_text(const std::vector<Verdict>& verdicts) {
    std::string text;
    for (const Verdict& verdict : verdicts) {
        text += (text.empty() ? "" : "\n") + wrapped(verdict.headline, "") + wrapped(verdict.detail, "");
        for (int number = 1; const Advice& advice : verdict.advice) {
            text += '\n' + wrapped(advice.finding, fmt::format("{}. ", number++)) +
                    wrapped(advice.evidence, "   Evidence: ") + wrapped(advice.edit, "   Edit:     ");
        }
    }
    return text;
}

}  // namespace crescendo
