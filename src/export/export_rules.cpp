#include "export/export_rules.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace crescendo {
namespace {

/// Each tenth of a shift takes floors of its own.
constexpr double shifts_a_unit = 10;

std::optional<std::string> uncounted_fact(const Rule& rule) {
    for (const char* fact : {"seconds", "explored", "looted", "speeder", "intermediate", "explorer"}) {
        if ((rule.when && rule.when->asks_about(fact)) || (rule.shift && rule.shift->asks_about(fact)))
            return fact;
    }
    return std::nullopt;
}

/// The keys by which a rule changes the mission or the rooms.
std::vector<std::string> keys_for_building(const Rule& rule) {
    std::vector<std::string> keys;
    if (rule.natural) keys.emplace_back("natural");
    if (!rule.favour.empty()) keys.emplace_back("favour");
    if (rule.suit_skill) keys.emplace_back("suit_skill");
    if (!rule.profile.empty()) keys.emplace_back("profile");
    return keys;
}

/// Every room of the floors before `floor`, felt as the tally says.
PlayRecord record_of(const Plan& plan, int floor, const Tally& tally) {
    PlayRecord record;
    for (int segment = 0; segment < floor; ++segment) {
        for (int room = 0; const PlannedRoom& task : plan.segments[segment].tasks)
            record.add({0, event::RoomSummary{segment, room++, task.target, task.planned,
                                              task.planned * tally.ratio}});
    }
    // In rooms that are not measured, since the tally's ratio has allowed for deaths.
    record.add(
        {0, event::RoomSummary{.segment = floor - 1, .room = -1, .deaths = tally.deaths, .task = false}});
    record.add(
        {0, event::RoomSummary{
                .segment = -1, .deaths = std::max(tally.all_deaths - tally.deaths, 0), .task = false}});
    return record;
}

}  // namespace

double floor_difficulty(const PlannedSegment& floor) {
    double sum = 0;
    for (const PlannedRoom& room : floor.tasks) sum += room.target;
    return sum;
}

ExportRules::ExportRules(const Design& design) : design_(design) {
    design_.adaptation.rules.clear();
    for (const Rule& rule : design.adaptation.rules) {
        const bool steers = !rule.curve.empty() || rule.shift;
        if (const auto fact = uncounted_fact(rule); fact && steers) {
            warnings_.push_back(
                fmt::format("the rule \"{}\" asks about `{}`, which a mod cannot count without the plugin, "
                            "so it is left out and "
                            "the other rules choose",
                            rule.reason, *fact));
            continue;
        }
        if (const std::vector<std::string> keys = keys_for_building(rule); !keys.empty()) {
            warnings_.push_back(
                fmt::format("the rule \"{}\" needs the plugin for its `{}`, so floors are built beforehand "
                            "as for any player",
                            rule.reason, fmt::join(keys, "` and `")));
        }
        if (steers)
            design_.adaptation.rules.push_back({rule.reason, rule.when, rule.from, rule.curve, rule.shift});
    }
    if (design.pacing.waves > 0 || design.pacing.supplies > 0)
        warnings_.emplace_back(
            "[pacing] needs the plugin, so no reserves or supplies are sent inside a floor");
}

bool ExportRules::asks_about(const std::string& fact) const {
    return std::ranges::any_of(design_.adaptation.rules, [&](const Rule& rule) {
        return (rule.when && rule.when->asks_about(fact)) || (rule.shift && rule.shift->asks_about(fact));
    });
}

Steering ExportRules::decide(const Plan& plan, int floor, const Steering& before, const Tally& tally) const {
    const PlayRecord record = record_of(plan, floor, tally);
    double planned = 0;
    for (int segment = 0; segment < floor; ++segment)
        planned = planned * floor_memory + floor_difficulty(plan.segments[segment]);
    const PlayerModel player{skill_at(tally.ratio, planned)};
    Steering after = choose_curve({design_, plan, record, floor}, player, before).steering;
    const Adaptation& limits = design_.adaptation;
    after.curve_choice.shift =
        std::clamp(std::round(after.curve_choice.shift * shifts_a_unit) / shifts_a_unit, limits.least_shift,
                   limits.most_shift) +
        0.0;
    if (after.curve_choice.curve == before.curve_choice.curve &&
        after.curve_choice.shift == before.curve_choice.shift)
        after.reason.clear();
    return after;
}

}  // namespace crescendo
