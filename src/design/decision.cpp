#include "design/decision.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace crescendo {
namespace {

/// The curve's mean where the next segment's rooms stand.
double mean_ahead(const CheckpointCase& at, const std::string& curve) {
    const std::vector<PlannedRoom>& rooms = at.plan.segments[at.segment].tasks;
    double sum = 0;
    for (const PlannedRoom& room : rooms) sum += at.design.curve(curve).difficulty.at(room.progress);
    return sum / static_cast<double>(rooms.size());
}

/// A share of nothing is taken as a half: it shows no preference.
double share_of(double part, double whole) {
    return whole > 0 ? part / whole : 0.5;
}

Facts facts_of_play(const CheckpointCase& at, const Skill& skill, const Membership& style) {
    Facts facts = {{"checkpoint", at.segment},
                   {"progress", at.plan.progress_at(at.segment)},
                   {"all_deaths", at.record.deaths()},
                   {"start_next", mean_ahead(at, at.design.start)},
                   {"ratio", skill.ratio},
                   {"ratio_low", skill.ratio_low},
                   {"ratio_high", skill.ratio_high},
                   {"skill", skill.mean},
                   {"skill_spread", skill.spread}};
    for (std::size_t i = 0; i < style.size(); ++i) facts[std::string(style_names[i])] = style[i];
    double side_rooms = 0;
    double chests = 0;
    double measured = 0;
    for (const char* sum : {"explored", "looted", "deaths", "seconds", "felt", "planned"}) facts[sum] = 0;
    for (const RoomRecord& room : at.record.rooms()) {
        if (room.segment >= at.segment) continue;
        side_rooms += room.facts.main ? 0 : 1;
        facts["explored"] += !room.facts.main && room.entered() ? 1 : 0;
        chests += room.facts.chests;
        facts["looted"] += std::min(room.loot, room.facts.chests);
        if (room.segment != at.segment - 1) continue;
        facts["deaths"] += room.deaths;
        facts["seconds"] += room.seconds;
        if (!room.measured()) continue;
        ++measured;
        facts["felt"] += room.felt;
        facts["planned"] += room.facts.planned;
    }
    facts["explored"] = share_of(facts["explored"], side_rooms);
    facts["looted"] = share_of(facts["looted"], chests);
    facts["felt"] /= std::max(measured, 1.0);
    facts["planned"] /= std::max(measured, 1.0);
    return facts;
}

/// Applies a design's rules in order. The first to name a curve, a shift or a shape has its way.
class RuleRunner {
public:
    RuleRunner(const CheckpointCase& at, const Steering& before, Facts facts, Decision& decision)
        : at_(at),
          before_(before),
          facts_(std::move(facts)),
          decision_(decision),
          curve_choice_(decision.steering.curve_choice) {
        curve_settled_ = shift_settled_ =
            decision.steering.held || !at.design.segments[at.segment].may_switch;
        curve_choice_.favour.clear();
        curve_choice_.skill.reset();
        curve_choice_.profile.clear();
    }

    void run(const Rule& rule) {
        facts_["shift"] = curve_choice_.shift;
        facts_["curve_next"] = mean_ahead(at_, curve_choice_.curve);
        if (!rule.from.empty() && std::ranges::count(rule.from, before_.curve_choice.curve) == 0) return;
        if (rule.when && rule.when->value(facts_).value_or(0) == 0) return;
        if (!rule.curve.empty() && !curve_settled_) switch_curve(rule);
        if (rule.shift && !shift_settled_) shift_curve(rule);
        if (rule.natural && !natural_settled_) reshape(rule);
        favour(rule);
        if (!rule.profile.empty() && curve_choice_.profile.empty()) {
            curve_choice_.profile = rule.profile;
            note("profile", rule, fmt::format("the curve follows the {}'s way", rule.profile));
        }
        if (rule.suit_skill) {
            curve_choice_.skill = facts_.at("skill");
            note("skill", rule, fmt::format("rooms that suit a skill of {:.0f}", *curve_choice_.skill));
        }
    }

private:
    void note(std::string kind, const Rule& rule, const std::string& what) {
        decision_.line.decisions.push_back({std::move(kind), fmt::format("{}: {}", rule.reason, what)});
    }

    void explain(const Rule& rule) {
        if (decision_.line.by == "rule") return;
        decision_.line.by = "rule";
        decision_.line.reason = rule.reason;
    }

    void switch_curve(const Rule& rule) {
        curve_settled_ = true;
        const bool named = std::ranges::count(at_.design.curve_names(), rule.curve) > 0;
        const std::string& curve = named ? rule.curve : at_.design.start;
        if (curve == curve_choice_.curve) return;
        if (curve == before_.just_left) {
            return note("hold", rule, fmt::format("not back to {} so soon after leaving it", curve));
        }
        curve_choice_.curve = curve;
        facts_["shift"] = curve_choice_.shift = 0;
        facts_["curve_next"] = mean_ahead(at_, curve);
        note("curve", rule, "the curve is now " + curve);
        explain(rule);
    }

    void shift_curve(const Rule& rule) {
        shift_settled_ = true;
        const Adaptation& limits = at_.design.adaptation;
        const double wanted = std::round(rule.shift->value(facts_).value_or(curve_choice_.shift) * 100) / 100;
        const double shift = std::clamp(wanted, limits.least_shift, limits.most_shift);
        if (shift == curve_choice_.shift || std::abs(shift - curve_choice_.shift) < limits.least_step - 1e-9)
            return;
        curve_choice_.shift = shift + 0.0;  // Never -0.
        note("shift", rule, fmt::format("the curve is shifted by {:+.2f}", curve_choice_.shift));
        explain(rule);
    }

    void reshape(const Rule& rule) {
        natural_settled_ = true;
        const double step = at_.design.adaptation.natural_step;
        const double wanted =
            std::clamp(rule.natural->value(facts_).value_or(curve_choice_.natural), -1.0, 1.0);
        const double change = std::clamp(wanted - curve_choice_.natural, -step, step);
        if (std::abs(change) < 0.01) return;
        curve_choice_.natural += change;
        note("shape", rule, change > 0 ? "rooms grow more like caves" : "rooms grow more like halls");
    }

    void favour(const Rule& rule) {
        std::vector<std::string> parts;
        for (const auto& [tag, expression] : rule.favour) {
            const double factor = std::clamp(expression.value(facts_).value_or(1), 0.0, 100.0);
            curve_choice_.favour.try_emplace(tag, 1).first->second *= factor;
            parts.push_back(fmt::format("{} \u00d7{:.1f}", tag, factor));
        }
        if (!parts.empty()) note("weights", rule, fmt::to_string(fmt::join(parts, ", ")));
    }

    const CheckpointCase& at_;
    const Steering& before_;
    Facts facts_;
    Decision& decision_;
    CurveChoice& curve_choice_;
    bool curve_settled_ = false;
    bool shift_settled_ = false;
    bool natural_settled_ = false;
};

void take_request(const CheckpointCase& at, Decision& decision) {
    const SwitchRequest& request = *at.request;
    if (!at.design.segments[at.segment].may_switch) {
        return decision.line.decisions.push_back({"hold", "A switch waits for a checkpoint that allows one"});
    }
    try {
        check_request(at.design, request, {"the switch"});
    } catch (const InputError& refusal) {
        return decision.line.decisions.push_back({"refused", refusal.fault().cause});
    }
    decision.steering.held = !request.curve.empty();
    if (!decision.steering.held)
        return decision.line.decisions.push_back({"curve", "The rules choose again"});
    decision.steering.curve_choice.curve = request.curve;
    decision.steering.curve_choice.shift = request.shift;
    decision.line.by = request.by;
    decision.line.reason = request.by == "designer" ? "Picked by the designer" : "Asked for with a switch";
}

void take_stairs(const CheckpointCase& at, Decision& decision) {
    CurveChoice& choice = decision.steering.curve_choice;
    const Heading own{choice.curve, choice.shift};
    const Heading taken = at.design.stairs.at(at.stairs - 1).heading(own);
    decision.line.stairs = at.stairs;
    if (taken == own) return;
    decision.steering.beneath = own;
    std::tie(choice.curve, choice.shift) = std::pair(taken.curve, taken.shift);
    if (decision.line.by != "none") return;
    decision.line.by = "stairs";
    decision.line.reason = "Chosen by the stairs";
}

}  // namespace

Heading own_heading(const Steering& steering) {
    return steering.beneath.value_or(Heading{steering.curve_choice.curve, steering.curve_choice.shift});
}

void check_request(const Design& design, const SwitchRequest& request, const Place& asker) {
    if (!request.curve.empty()) design.curve(request.curve, asker);
    const Adaptation& limits = design.adaptation;
    if (request.shift >= limits.least_shift && request.shift <= limits.most_shift) return;
    throw InputError(asker, fmt::format("{} does not allow a shift of {}", design.name, request.shift),
                     fmt::format("give one from {} to {}", limits.least_shift, limits.most_shift));
}

PlayerModel model_player(const Design& design, const PlayRecord& record, int segment) {
    return {estimate_skill(record), style_membership(design.styles, record, segment)};
}

Decision choose_curve(const CheckpointCase& at, const PlayerModel& player, Steering before) {
    const Skill& skill = player.skill;
    const std::string last_floors = before.curve_choice.curve;
    const Heading own = own_heading(before);
    std::tie(before.curve_choice.curve, before.curve_choice.shift) = std::pair(own.curve, own.shift);
    before.beneath.reset();
    Decision decision{before,
                      {.segment = at.segment,
                       .curve_before = last_floors,
                       .plan_before = at.plan.difficulties(at.segment),
                       .skill = {skill.mean, skill.spread},
                       .style = player.style}};
    if (at.request) take_request(at, decision);
    if (at.adapt) {
        RuleRunner runner(at, before, facts_of_play(at, skill, decision.line.style), decision);
        for (const Rule& rule : at.design.adaptation.rules) runner.run(rule);
    }

    auto& [steering, line] = decision;
    const CurveChoice& choice = steering.curve_choice;
    steering.just_left = choice.curve == own.curve ? "" : own.curve;
    line.change = mean_ahead(at, choice.curve) + choice.shift - mean_ahead(at, own.curve) - own.shift;
    line.change = std::round(line.change * 1000) / 1000 + 0.0;
    if (at.stairs > 0) take_stairs(at, decision);
    line.curve_after = choice.curve;
    line.shift = choice.shift;
    if (line.by != "none") {
        steering.reason = line.reason;
    } else {
        line.reason = !at.design.segments[at.segment].may_switch ? "The design allows no switch here"
                      : steering.held                            ? "A person's choice holds"
                      : at.adapt                                 ? "No rule changed the curve"
                                                                 : "Adaptation is off";
    }
    return decision;
}

}  // namespace crescendo
