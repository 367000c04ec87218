#include "analysis/advice/cohort.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "base/text.hpp"

namespace crescendo {
namespace {

constexpr std::string_view reference_skill = "average";

/// Empty for a whole run.
std::string start_in_words(const event::RunStart& start) {
    if (!start.start_segment) return "";
    return fmt::format("from {}floor {}", start.start_room ? "a room of " : "", *start.start_segment + 1);
}

void number_units(Cohort& cohort) {
    std::map<std::string, int> units;
    for (const PlayRecord* run : cohort.runs) {
        const event::RunStart& start = run->start();
        const std::string name = start.bot      ? fmt::format("seed {}", start.seed)
                                 : start.tester ? "tester " + *start.tester
                                                : fmt::format("run {}", cohort.unit_of.size());
        cohort.unit_of.push_back(units.try_emplace(name, static_cast<int>(units.size())).first->second);
    }
    cohort.units = static_cast<int>(units.size());
}

}  // namespace

std::vector<Cohort> cohorts_of(const Study& study) {
    // The group, the version of FLARE, the players, whether the rules acted, the design's version, and where
    // the runs began.
    using Key = std::array<std::string, 6>;
    constexpr std::size_t labelled_parts = 4;
    std::map<Key, Cohort> found;
    const std::vector<DesignVersion> versions = versions_played(study);
    for (auto version = versions.begin(); const Study::Run& run : study.runs) {
        const event::RunStart& start = run.log.record.start();
        const std::string skill = start.bot.value_or("").substr(0, start.bot.value_or("").find('-'));
        const bool reference = skill == reference_skill;
        const std::string players = start.bot ? "the bot " + skill : "people";
        Cohort& cohort = found[{study.regrouped ? "" : study.groups[run.group],
                                start.versions.flare.empty() ? "" : "FLARE " + start.versions.flare, players,
                                reference ? "" : (start.adapt ? "adaptive" : "fixed"), version->name,
                                start_in_words(start)}];
        cohort.label = version->label;
        cohort.superseded = (version++)->superseded;
        cohort.digest = digest_played(run.log.record);
        cohort.design = start.design;
        if (!start.title.empty()) cohort.title = start.title;
        cohort.players = players;
        using enum Cohort::Kind;
        cohort.kind = reference ? reference_bot : (start.bot ? other_bot : people);
        cohort.adaptive = start.adapt && !reference;
        cohort.runs.push_back(&run.log.record);
    }

    std::vector<Cohort> cohorts;
    for (auto& entry : found) {
        const Key& key = entry.first;
        Cohort& cohort = entry.second;
        std::vector<std::string> label;
        if (!cohort.label.empty()) label.push_back(cohort.label);
        for (std::size_t part = 0; part < labelled_parts; ++part) {
            const auto differs = [&](const auto& other) { return other.first[part] != key[part]; };
            const bool repeats = std::ranges::count(label, key[part]) > 0;
            if (!key[part].empty() && !repeats && std::ranges::any_of(found, differs))
                label.push_back(key[part]);
        }
        if (!key.back().empty()) label.push_back(key.back());
        cohort.label = fmt::to_string(fmt::join(label, ", "));
        if (cohort.title.empty()) cohort.title = cohort.design.empty() ? "the design" : cohort.design;
        number_units(cohort);
        cohorts.push_back(std::move(cohort));
    }
    std::ranges::stable_sort(cohorts, std::greater(),
                             [](const Cohort& one) { return std::pair(!one.superseded, one.runs.size()); });
    return cohorts;
}

std::string more_play_in_words(const Cohort& cohort, double growth) {
    const double wanted = std::clamp<double>(growth * cohort.units, least_units, max_study_logs);
    const std::int64_t more =
        std::max<std::int64_t>(std::lround(wanted) - cohort.units, 1 + cohort.units / 4);
    if (cohort.kind == Cohort::Kind::people) return counted(more, "more tester");
    // A seed that is played again adds no unit.
    std::uint64_t last_seed = 0;
    for (const PlayRecord* run : cohort.runs) last_seed = std::max(last_seed, run->start().seed);
    return fmt::format("{}: playtest again{} with `--seed {} --runs {}`, then run `report` on all the logs",
                       counted(more, "more run"),
                       cohort.runs.front()->start().start_segment ? " from there" : "", last_seed + 1, more);
}

std::string counted(std::int64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace crescendo
