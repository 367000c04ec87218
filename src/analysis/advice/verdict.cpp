#include "analysis/advice/verdict.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/figures.hpp"
#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr double study_risk = 0.05;
constexpr std::size_t most_advice = 5;
/// Sound designs differ from the model by this factor, so a whole design must be proven to be further off.
constexpr double usual_bias = 1.1;

/// How a cohort felt the design as a whole.
struct Overall {
    Measure log_ratio;
    bool after_rules = false;  ///< It is against the starting curve, after the first floor; else the plan.
    double aimed_at = 0;       ///< The sum of what it is against, over a run.
};

Overall overall_of(const Cohort& cohort, bool after_rules) {
    Overall overall{.after_rules = after_rules};
    UnitSums sums(cohort.units);
    for (std::size_t run = 0; run < cohort.runs.size(); ++run) {
        const PlayRecord& record = *cohort.runs[run];
        const auto by_hand = std::ranges::find_if(record.checkpoints(), [](const event::Checkpoint& one) {
            return one.by == "designer" || one.by == "switch";
        });
        for (const RoomRecord& room : record.rooms()) {
            const bool ruled = room.segment > 0 &&
                               (by_hand == record.checkpoints().end() || room.segment < by_hand->segment);
            if (!room.measured() || (after_rules && !ruled)) continue;
            const std::optional<double> aim =
                after_rules ? starting_target(record, room) : room.facts.planned;
            if (!aim) continue;
            sums.add(cohort.unit_of[run], room.felt, *aim);
            overall.aimed_at += *aim / std::ssize(cohort.runs);
        }
    }
    overall.log_ratio = sums.log_mean();
    return overall;
}

bool is_surely_off(const Measure& log_ratio, double risk) {
    return log_ratio.units >= least_units && std::abs(log_ratio.value) > std::log(tolerated_factor) &&
           log_ratio.beyond(std::log(usual_bias), risk);
}

Advice advice_on_rules(const Cohort& cohort, const Overall& overall) {
    const bool hard = overall.log_ratio.value > 0;
    long checkpoints = 0;
    long acts = 0;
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
                            "`shift = \"start_next / ratio - curve_next\"`.",
                            hard ? "lower" : "higher"),
        .worth = overall.aimed_at * std::abs(std::expm1(overall.log_ratio.value))};
}

Advice advice_on_model(const Cohort& cohort, const Measure& log_ratio, double planned) {
    return {.kind = "model",
            .subject = cohort.design,
            .finding = fmt::format("Fights as a whole are felt at {:.1f} times their plan.",
                                   std::exp(log_ratio.value)),
            .evidence =
                fmt::format("Over {}, and apart from any other cause named here, felt over planned is {}.",
                            counted(std::ssize(cohort.runs), "run"), times_in_words(log_ratio)),
            .edit = fmt::format(
                "Run `crescendo profile LOGS --design DESIGN --damage-out model.toml`, and put "
                "`model = \"model.toml\"` in the design.{}",
                cohort.kind == Cohort::Kind::people ? "" : " `crescendo calibrate` fits each weight."),
            .worth = planned * std::abs(std::expm1(log_ratio.value))};
}

std::string play_in_words(const Cohort& cohort, const Overall& overall) {
    std::map<std::string, int> outcomes;
    for (const PlayRecord* run : cohort.runs) ++outcomes[filled_in(outcome_of(*run), "_", " ")];
    std::vector<std::string> ends;
    for (const auto& [outcome, count] : outcomes) ends.push_back(fmt::format("{} {}", count, outcome));
    std::string text = fmt::format("{} by {}: {}.", counted(std::ssize(cohort.runs), "run"), cohort.players,
                                   fmt::join(ends, ", "));
    if (overall.log_ratio.units < least_units) return text;
    return fmt::format("{} {} is {}.", text,
                       overall.after_rules ? "After the first floor, felt difficulty over the drawn curve"
                                           : "Felt difficulty over planned",
                       times_in_words(overall.log_ratio));
}

Verdict verdict_of(const Cohort& cohort, double risk) {
    const Overall planned = overall_of(cohort, false);
    const Overall ruled = cohort.adaptive ? overall_of(cohort, true) : Overall{};
    const Overall& overall = ruled.log_ratio.units > 0 ? ruled : planned;
    const bool judged = overall.after_rules || cohort.kind != Cohort::Kind::other_bot;
    const FightFindings fights = advise_on_fights(cohort, risk * 0.8);

    Verdict verdict{.title = cohort.title,
                    .detail = play_in_words(cohort, overall),
                    .advice = fights.advice,
                    .digest = cohort.digest};
    std::vector<Advice>& advice = verdict.advice;
    std::ranges::copy(advise_on_plans(cohort, risk * 0.1), std::back_inserter(advice));
    if (overall.after_rules) {
        if (is_surely_off(overall.log_ratio, risk * 0.1)) advice.push_back(advice_on_rules(cohort, overall));
    } else if (judged && is_surely_off(fights.log_ratio, risk * 0.1)) {
        advice.push_back(advice_on_model(cohort, fights.log_ratio, planned.aimed_at));
    }
    std::ranges::stable_sort(advice, std::greater(), &Advice::worth);
    advice.resize(std::min(advice.size(), most_advice));

    const std::string name = cohort.title + (cohort.label.empty() ? "" : " (" + cohort.label + ")");
    const auto [low, high] = overall.log_ratio.interval();
    const bool enough = overall.log_ratio.units >= least_units;
    if (!advice.empty()) {
        verdict.state = "change";
        verdict.headline = fmt::format("{} does not play as drawn: {} would help.", name,
                                       counted(std::ssize(advice), "change"));
    } else if (enough && !judged) {
        verdict.state = "not_judged";
        verdict.headline = fmt::format("{} is not judged by these runs.", name);
        verdict.detail +=
            " With no rules to fit it, only the bot average and people are meant to feel the plan.";
    } else if (enough && !fights.unexplained && std::max(-low, high) <= std::log(tolerated_factor)) {
        verdict.state = "sound";
        verdict.headline = fmt::format("{} plays as drawn, and these runs show nothing to change.", name);
    } else {
        verdict.state = "too_few";
        verdict.headline = fmt::format("Too few runs to tell whether {} plays as drawn.", name);
        if (enough && !fights.unexplained)
            verdict.detail += fmt::format(" It does if all of that lies from {:g} to {:g}.",
                                          1 / tolerated_factor, tolerated_factor);
    }

    if (!enough) {
        verdict.detail += fmt::format(" To judge how rooms are felt takes at least {} {}.", least_units,
                                      cohort.kind == Cohort::Kind::people ? "testers" : "seeds");
    } else if (advice.empty() && fights.enemies > 0) {
        verdict.detail += fmt::format(
            " Of {} species met, {} came often enough that twice the harm would be likely to show.",
            fights.enemies, fights.clear_enemies);
    }
    if (fights.unexplained)
        verdict.detail += " Some rooms miss their plan, but it takes more runs to name the cause.";
    return verdict;
}

/// Advice on an older version would ask for changes that may have been made since.
void withhold_advice(const Cohort& cohort, Verdict& verdict) {
    if (verdict.advice.empty()) return;
    verdict.advice.clear();
    verdict.state = "superseded";
    verdict.headline = fmt::format("{} ({}) did not play as drawn.", cohort.title, cohort.label);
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
    const double risk = study_risk / std::max<double>(std::ranges::count_if(cohorts, is_tested), 1);
    std::vector<Verdict> verdicts;
    for (const Cohort& cohort : cohorts) {
        verdicts.push_back(verdict_of(cohort, risk));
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
